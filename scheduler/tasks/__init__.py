"""Celery's entry points, a few lines each. Every module in this folder is loaded."""

from importlib import import_module
from pkgutil import iter_modules

for module in iter_modules(__path__):
    import_module(f"{__name__}.{module.name}")
