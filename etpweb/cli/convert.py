"""`etp convert`"""

from etpweb.cli.arguments import Parser
from scheduler.formats.etp1 import write_etp1
from scheduler.formats.problems import load_problem


def main(argv: list[str]) -> int:
    options = Parser("convert", "Print a problem as etp/1.").parse_args(argv)
    print(write_etp1(load_problem(*options.problem)), end="")
    return 0
