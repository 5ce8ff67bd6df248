"""Generating: the dialog, a run's progress and outcome, and what to do when no roster fits."""
