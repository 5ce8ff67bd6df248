"""Plants one clash at a time in the wards, and times `etp solve` as it finds and explains each.

python -m benchmarks.clashes [ward-30 ward-100 ward-1000] [--only NAME]
"""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.command import DATA, run_etp

Rules = list[dict[str, Any]]


def march(*days: int) -> list[str]:
    return [f"2027-03-{day:02}" for day in days]


def planted_clashes(ward: dict[str, Any]) -> dict[str, Rules]:
    """By name: the musts to add to a ward that has a roster, after which it has none."""
    musts = [rule for rule in ward["rules"] if "weight" not in rule]
    restricted = {name for rule in musts if rule["kind"] == "off" and "shifts" in rule for name in rule["who"]}
    away = {
        (name, day) for rule in musts if rule["kind"] == "off" for name in rule["who"] for day in rule.get("days", ())
    }

    def is_free(person: str, days: list[str]) -> bool:
        return person not in restricted and not any((person, day) in away for day in days)

    second_week = march(*range(8, 15))
    full_timers = [person["id"] for person in ward["employees"] if "full-time" in person["groups"]]
    *_others, someone = (person for person in full_timers if is_free(person, second_week))
    rivals = next(rule["who"] for rule in musts if rule["kind"] == "apart")
    both_free = next(march(day) for day in range(15, 29) if not any((p, *march(day)) in away for p in rivals))
    clashes: dict[str, Rules] = {
        "seniors-away": [{"kind": "leave", "who": ["senior"], "days": march(9), "hours": 7.5}],
        "no-rest": [
            {"kind": "on", "who": [someone], "days": march(10), "shifts": ["L"]},
            {"kind": "on", "who": [someone], "days": march(11), "shifts": ["E"]},
        ],
        "short-of-hours": [{"kind": "off", "who": [someone], "days": second_week[:5]}],
        "rivals-pinned": [{"kind": "on", "who": rivals, "days": both_free, "shifts": ["E"]}],
        "too-few-nights": [{"kind": "count", "of": "shifts", "shifts": ["N"], "per": "period", "max": 1}],
        "six-in-a-row": [{"kind": "on", "who": [someone], "days": second_week[:6]}],
        "too-few-weekends": [{"kind": "count", "of": "weekends", "per": "period", "max": 0}],
        "trainee-alone": [
            {"kind": "on", "who": [someone], "days": march(10)},
            {"kind": "together", "who": [someone], "with": [rivals[0]], "days": march(10)},
            {"kind": "leave", "who": [rivals[0]], "days": march(10)},
        ],
        "two-contracts": [{"kind": "count", "of": "hours", "per": "week", "who": ["part-time"], "min": 29}],
        "overstaffed": [{"kind": "count", "of": "days", "per": "week", "min": 6}],
        "alternate-days": [{"kind": "consecutive", "of": "work", "max": 1}],
    }
    return {
        name: [{"id": f"planted-{number}", **rule} for number, rule in enumerate(rules, 1)]
        for name, rules in clashes.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wards", nargs="*", default=["ward-30", "ward-100"])
    parser.add_argument("--only", action="append", help="the name of a clash")
    options = parser.parse_args()
    print("| ward | clash | seconds | named | musts | smallest | fixes | closest |\n" + "| --- " * 8 + "|")
    for name in options.wards:
        ward = json.loads((DATA / "workplaces" / f"{name}.json").read_text(encoding="utf-8"))
        for clash, rules in planted_clashes(ward).items():
            if not options.only or clash in options.only:
                seconds, result = _solve(ward | {"rules": ward["rules"] + rules})
                named = {rule["id"] for rule in rules} <= {item["rule"] for item in result["conflict"]}
                found = named, len(result["conflict"]), result["conflict_is_minimal"], len(result["fixes"])
                print(
                    "|",
                    name,
                    "|",
                    clash,
                    f"| {seconds:.1f} |",
                    *(f"{x} |" for x in found),
                    bool(result["closest"]),
                    "|",
                )


def _solve(problem: dict[str, Any]) -> tuple[float, dict[str, Any]]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "problem.json"
        path.write_text(json.dumps(problem), encoding="utf-8")
        seconds, process = run_etp("solve", str(path), "--json")
        return seconds, json.loads(process.stdout)


if __name__ == "__main__":
    main()
