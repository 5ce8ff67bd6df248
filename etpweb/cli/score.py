"""`etp score`"""

from etpweb.cli.arguments import Parser
from scheduler.engine import score
from scheduler.formats.problems import load_problem
from scheduler.formats.roster_csv import load_roster


def main(argv: list[str]) -> int:
    parser = Parser("score", "Check a roster against a problem's rules. Exits with 1 if it breaks a must.")
    parser.add_argument("roster", metavar="ROSTER.csv", help="with the columns employee, date, shift and role")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_intermixed_args(argv)
    problem = load_problem(*options.problem)
    report = score(problem, load_roster(options.roster, problem))
    if options.json:
        print(report.model_dump_json())
    else:
        from etpweb.cli.summary import print_report

        print_report(report)
    return 0 if report.valid else 1
