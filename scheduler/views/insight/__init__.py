"""Mending a roster and understanding it: replacements, proposals, comparisons and reports."""
