import pytest

from scheduler.engine import Assignment, InputError
from scheduler.formats.roster_csv import read_roster, write_roster
from tests.engine.examples import PEOPLE, march, week

AMIRA_LEADS = [Assignment(employee="a", date=march(2), shift="N", role="lead")]


@pytest.mark.parametrize(
    "data",
    [
        b"employee,date,shift,role\na,2027-03-02,N,lead\n",
        "employee;date;shift;role\r\na;2027-03-02;N;lead\r\n;;;\r\n".encode("utf-8-sig"),
        "Date\tEmployee\tHours\tShift\tRole\n2027-03-02\ta\t8\tN\tlead\n".encode("utf-16"),
        b"March roster\n\nemployee, date, shift, role\n AMIRA , 2027-03-02 00:00:00, night, Lead\n",
        b"employee,date,shift,role\ra,2027-03-02,N,lead",
    ],
)
def test_a_roster_is_read_as_spreadsheets_save_it(data):
    assert read_roster(data, week()) == AMIRA_LEADS


@pytest.mark.parametrize("name", ["=1+1", "'=x", "a,b", 'say "x"', "two\nlines", " padded ", "Zoë"])
def test_awkward_ids_survive_writing_and_never_become_formulas(name):
    roster = [Assignment(employee=name, date=march(1), shift="E")]
    text = write_roster(roster)

    assert "\n=" not in text
    assert read_roster(text.encode(), week(employees=[{"id": name}])) == roster


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Amria,2027-03-02,N", "line 2: Unknown person 'Amria'. Did you mean 'Amira'?"),
        ("Ben,2027-03-02,N", "line 2: 'Ben' could be 'b' or 'd'."),
        ("a,02/03/2027,N", "line 2: '02/03/2027' is not a date like 2027-03-01."),
        ("a,2027-04-02,N", "line 2: 2027-04-02 is outside the period"),
        ("a,2027-03-02", "line 2: Unknown shift ''."),
    ],
)
def test_a_bad_row_is_named(row, message):
    with pytest.raises(InputError) as error:
        read_roster(f"employee,date,shift\n{row}".encode(), week(employees=[*PEOPLE, {"id": "d", "name": "Ben"}]))

    assert str(error.value).startswith(message)


def test_a_file_without_the_columns_is_refused():
    with pytest.raises(InputError, match="no header"):
        read_roster(b"a,2027-03-02,N\n", week())
