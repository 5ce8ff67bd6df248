"""Wiring: settings, addresses, Celery, WSGI and the `etp` command."""

__version__ = "0.1.0"
