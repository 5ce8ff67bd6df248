"""Log lines that can be kept, or sent with a bug report: no names, no mail addresses and no secret links."""

import logging
import re
import traceback
from copy import copy
from typing import Any

from django.db import InterfaceError, OperationalError

MAIL_ADDRESS = re.compile(r"[^\s<>'\"(),]+@[^\s<>'\"(),]+")
PATH_WITH_SECRET = re.compile(r"(?<!\S)/\S*[\w-]{20}\S*")
# Their text is about the machine. Any other error may quote the value that it stumbled over.
ABOUT_THE_MACHINE = (OSError, OperationalError, InterfaceError, ImportError)


def log_formatter(*, debug: bool) -> logging.Formatter:
    return (logging.Formatter if debug else DiscreetFormatter)("%(asctime)s %(levelname)s %(name)s: %(message)s")


class DiscreetFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        message = record.getMessage()
        request: Any = getattr(record, "request", None)
        if match := getattr(request, "resolver_match", None):
            message = message.replace(request.path, f"/{match.route}")
        if record.exc_info and record.exc_info[1] is not None:
            # Celery quotes the error in its message too.
            message = message.replace(repr(record.exc_info[1]), type(record.exc_info[1]).__name__)
        record = copy(record)
        record.msg, record.args, record.exc_text = _masked(message), None, None
        return super().format(record)

    def formatException(self, ei: Any) -> str:
        lines: list[str] = []
        error, seen = ei[1], set()
        while error is not None and id(error) not in seen:
            seen.add(id(error))
            detail = f": {_masked(str(error))}" if isinstance(error, ABOUT_THE_MACHINE) else ""
            frames = traceback.format_tb(error.__traceback__)
            lines[:0] = ["Traceback (most recent call last):\n", *frames, f"{type(error).__name__}{detail}\n"]
            error = error.__cause__ or error.__context__
        return "".join(lines).rstrip()


def _masked(text: str) -> str:
    return MAIL_ADDRESS.sub("<address>", PATH_WITH_SECRET.sub("<link>", text))
