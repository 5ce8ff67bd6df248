"""What the commands on problem files share."""

import argparse
import math
from collections.abc import Callable
from typing import NoReturn

from scheduler.engine import InputError


class Parser(argparse.ArgumentParser):
    """Takes the problem's files, and reports a wrong argument like any other bad input."""

    def __init__(self, command: str, description: str) -> None:
        super().__init__(prog=f"etp {command}", description=description)
        self.add_argument(
            "problem",
            nargs="+",
            metavar="PROBLEM",
            help="an etp/1 file, an NRP instance, or an INRC-II scenario, history and week files",
        )

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def number(convert: Callable[[str], float], least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = convert(text)
        except ValueError:
            value = math.nan
        if not least <= value <= most:
            sort = "a whole number" if convert is int else "a number"
            raise argparse.ArgumentTypeError(f"expected {sort} from {least:,} to {most:,}, not {text!r}")
        return value

    return parse
