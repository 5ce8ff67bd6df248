from collections import Counter

import pytest

from scheduler.engine import score, solve
from tests.engine.examples import OPEN, PEOPLE, SHIFTS, history, march, rows, week

NIGHTS = {"kind": "cover", "shifts": ["N"], "min": 1, "max": 1}
FAIR = {"kind": "balance", "of": "shifts", "weight": 1}


def shifts_each(problem):
    result = solve(problem, threads=1)
    assert result.status == "optimal"
    counts = Counter(assignment.employee for assignment in result.assignments)
    return result.score, [counts[person.id] for person in problem.employees]


def test_two_people_one_off_beat_one_person_two_off():
    problem = week(NIGHTS | {"max": 3}, FAIR, end="2027-03-06")

    assert score(problem, rows(a="NN", b="..NN", c="....NN")).score == 0
    assert score(problem, rows(a="NNN", b="..NNN", c="....NN")).score == 2
    assert score(problem, rows(a="NNNN", b="..NN", c="....NN")).score == 3


@pytest.mark.parametrize("of", ["shifts", "days", "hours"])
@pytest.mark.parametrize("weight", [{"weight": 1}, {}])
def test_shares_as_even_as_whole_shifts_allow_cost_nothing(of, weight):
    total, counts = shifts_each(week(NIGHTS, {"kind": "balance", "of": of} | weight))

    assert (total, sorted(counts)) == (0, [2, 2, 3])


def test_a_shift_too_many_costs_the_same_in_hours_as_in_shifts():
    roster = rows(a="NNNN", b="....NN", c="......N")

    assert score(week(NIGHTS, FAIR | {"of": "hours"}), roster).score == score(week(NIGHTS, FAIR), roster).score == 2


def test_a_longer_night_when_the_clocks_go_back_is_not_unfair():
    problem = week(NIGHTS, FAIR | {"of": "hours"}, start="2027-10-26", end="2027-10-31", timezone="Europe/Berlin")

    assert shifts_each(problem) == (0, [2, 2, 2])


def test_weekends_are_shared():
    problem = week(NIGHTS | {"days": ["weekend"]}, FAIR | {"of": "weekends"}, end="2027-03-21")

    assert shifts_each(problem) == (0, [2, 2, 2])


def test_what_history_overpaid_carries_over():
    problem = week(NIGHTS, FAIR, end="2027-03-06", history=history(a="NNN"))

    assert shifts_each(problem) == (0, [0, 3, 3])


def test_someone_back_from_leave_has_nothing_to_catch_up():
    sick = {"kind": "leave", "who": ["c"], "days": [march(day) for day in range(-5, 1)]}
    problem = week(NIGHTS, FAIR, sick, end="2027-03-06", history=history(a="NNN...", b="...NNN"))

    assert shifts_each(problem) == (0, [2, 2, 2])


def test_someone_who_may_not_work_nights_is_not_owed_any():
    barred = {"kind": "off", "who": ["c"], "shifts": ["N"]}
    problem = week(NIGHTS, FAIR, barred, end="2027-03-06", history=history(a="NNN...", b="...NNN"))

    assert shifts_each(problem) == (0, [3, 3, 0])


def test_shares_make_room_for_a_contract():
    contract = {"kind": "count", "of": "hours", "per": "period", "min": 32, "who": ["a"]}

    assert shifts_each(week(NIGHTS, FAIR, contract, end="2027-03-06")) == (0, [4, 1, 1])


def test_a_group_shares_only_its_part_of_the_work():
    assert shifts_each(week(NIGHTS, FAIR | {"who": ["b", "c"]}, end="2027-03-06")) == (0, [2, 2, 2])


def test_fairness_never_outweighs_filling_a_place():
    """History says that Amira is owed a rest, but the others may work only a day in every 28."""
    rare = {"kind": "count", "of": "shifts", "per": 28, "max": 1, "who": ["b", "c"]}
    problem = week(NIGHTS | {"weight": 20}, FAIR | {"weight": 4}, rare, end="2027-03-28", history=history(a="N" * 40))

    assert score(problem, solve(problem, threads=1).assignments).unfilled == 0


def test_unmet_wishes_are_spread():
    """Without the balance, Amira's cheaper wishes would all go unmet."""
    wishes = [{"kind": "off", "who": ["a"], "weight": 1}, {"kind": "off", "who": ["b", "c"], "weight": 2}]
    rules = NIGHTS, *wishes

    assert shifts_each(week(*rules, end="2027-03-03"))[1] == [3, 0, 0]
    assert shifts_each(week(*rules, FAIR | {"of": "unmet_wishes", "weight": 2}, end="2027-03-03"))[1] == [1, 1, 1]


def test_whoever_lost_last_time_wins_this_time():
    wish = {"kind": "off", "days": [march(0), march(1)], "weight": 1}
    fair = FAIR | {"of": "unmet_wishes"}
    for loser, expected in [("a", [0, 1]), ("b", [1, 0])]:
        problem = week(NIGHTS, wish, fair, end="2027-03-01", employees=PEOPLE[:2], history=history(**{loser: "N"}))

        assert shifts_each(problem)[1] == expected


def test_nobody_to_share_among_is_no_fault():
    away = {"kind": "leave"}

    assert score(week(OPEN, away, FAIR, shifts=SHIFTS[:1]), []).score == 0
    assert score(week(OPEN, FAIR | {"who": []}, FAIR | {"of": "hours", "shifts": []}), []).score == 0
