"""python -m benchmarks.growth

Prints milliseconds and queries for ward-100, for ward-1000, and for ward-100 after one year and after five.
"""

import os
import tempfile

import django

with tempfile.TemporaryDirectory() as folder:
    os.environ.update(
        DJANGO_SETTINGS_MODULE="etpweb.settings", DATABASE_URL=f"sqlite:///{folder}/etp.sqlite3", REDIS_URL=""
    )
    django.setup()
    from benchmarks.growth.measures import print_table

    print_table()
