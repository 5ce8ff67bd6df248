"""The database as plain rows, whatever its tables are."""

from django.db import connection


def all_rows():
    with connection.cursor() as cursor:
        rows = {}
        for table in connection.introspection.table_names():
            if table.startswith("scheduler_"):
                cursor.execute(f'SELECT * FROM "{table}" ORDER BY id')
                rows[table] = cursor.fetchall()
        return rows
