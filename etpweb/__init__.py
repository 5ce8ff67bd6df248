"""Wiring: settings, addresses, Celery, WSGI and the `etp` command."""
