"""The JSON API. It speaks in the names of `etp/1`, and calls the same actions as the pages."""
