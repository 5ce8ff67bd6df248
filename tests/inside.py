"""Calls functions inside an installation that `Servers` has started: with its settings, database and broker."""

import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pkgutil import resolve_name


class Inside(ProcessPoolExecutor):
    """`Inside(servers, "a.module").name(1, 2)` is `a.module.name(1, 2)`, called in a process of the installation."""

    def __init__(self, servers, module):
        super().__init__(1, get_context("spawn"), _enter, (servers.environment,))
        self._module = module

    def __getattr__(self, name):
        return lambda *args, **options: self.submit(_call, f"{self._module}:{name}", args, options).result()


def _enter(environment):
    import django

    os.environ.clear()
    os.environ.update(environment, DJANGO_SETTINGS_MODULE="etpweb.settings")
    django.setup()


def _call(function, args, options):
    from django.db import connection

    try:
        return resolve_name(function)(*args, **options)
    finally:
        connection.close()
