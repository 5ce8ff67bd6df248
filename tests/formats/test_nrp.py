import pytest

from scheduler.engine import Assignment, InputError, parse_problem, score
from scheduler.formats.nrp import read_nrp

TEXT = """\
# A made-up week
SECTION_HORIZON
7

SECTION_SHIFTS
E,480,
N,600,E

SECTION_STAFF
Ann,E=7|N=1,2400,960,3,2,2,0
Bo,E=7|N=0,2400,0,5,1,1,1

SECTION_DAYS_OFF
Ann,4
SECTION_SHIFT_ON_REQUESTS
Bo,0,E,2
SECTION_SHIFT_OFF_REQUESTS
Ann,1,E,3
SECTION_COVER
""" + "".join(f"{day},{shift},{int(day == 2)},100,1\n" for day in range(7) for shift in "EN")


def report(ann):
    roster = [Assignment(employee="Ann", date=f"2024-01-0{day}", shift=s) for day, s in enumerate(ann, 1) if s != "."]
    return score(parse_problem(read_nrp(TEXT, "week.txt")), roster)


def test_cover_and_requests_are_wishes():
    one_short, one_over, requests = 100, 1, 2 + 3
    assert (report(".EN").valid, report(".EN").score) == (True, one_short + one_over + requests)


@pytest.mark.parametrize("row", ["NE", "NN", "E", "EEEE", "E.EE", "...EE", ".....EE", "EE...E"])
def test_the_contract_is_a_must(row):
    assert not report(row).valid


def test_windows_line_ends_a_byte_order_mark_and_spaces_change_nothing():
    untidy = "\ufeff" + TEXT.replace(",", " , ").replace("\n", "\r\n")
    assert read_nrp(untidy, "week.txt") == read_nrp(TEXT, "week.txt")


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("\n7\n", "\nseven\n", "line 3: Expected a whole number for the number of days, but found 'seven'"),
        ("N,600,E", "N,600,X", "line 7: Unknown shift 'X'"),
        ("N,600,E", "E,600,", "line 7: The shift 'E' is listed twice"),
        (",3,2,2,0", ",3,2,2", "line 10: Expected person, most of each shift"),
        ("2400,960", "900,960", "line 10: A lower limit is above its upper limit"),
        ("Ann,4", "Anne,4", "line 14: Unknown person 'Anne'. Did you mean 'Ann'"),
        ("Ann,4", "Ann,7", "line 14: Expected 0 to 6 for the day"),
        ("SECTION_COVER", "SECTION_COVERS", "line 19: Unknown section"),
        ("SECTION_HORIZON\n7", "", "SECTION_HORIZON is missing"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(right, wrong, message):
    with pytest.raises(InputError, match=rf"^week\.txt[,:] {message}"):
        read_nrp(TEXT.replace(right, wrong), "week.txt")
