"""A view parses the request, calls an action and renders. `access.requires` lets it in."""
