"""Times `etp solve` on the cases with known answers, the paper's among them.

python -m benchmarks.small_cases [PREFIX]
"""

import json
import sys

from benchmarks.command import DATA, run_etp


def main() -> None:
    prefix = sys.argv[1] if len(sys.argv) > 1 else ""
    expected = json.loads((DATA / "cases" / "expected.json").read_text(encoding="utf-8"))
    print(
        "| case | status | as expected | more people | seconds in the engine | seconds in all |\n" + "| --- " * 6 + "|"
    )
    for name, answer in expected.items():
        if name.startswith(prefix):
            seconds, process = run_etp("solve", str(DATA / "cases" / f"{name}.json"), "--json")
            result = json.loads(process.stdout)
            result["more_people"] = next((fix["more_people"] for fix in result["fixes"] if "more_people" in fix), "")
            right = all(result[key] == answer[key] for key in ("status", "score", "more_people") if key in answer)
            cells = name, result["status"], right, result["more_people"], f"{result['seconds']:.2f}", f"{seconds:.2f}"
            print("|", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
