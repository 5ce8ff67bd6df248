"""Solves: asking for one, queueing it, carrying it out, and taking its roster."""
