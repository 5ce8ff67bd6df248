from datetime import date

import pytest

from scheduler.formats.sheets import KINDS
from scheduler.formats.sheets.blanks import blank
from tests.formats.sheets.samples import read


def values(reading):
    return [" ".join(map(str, row.values())) for row in reading.rows]


def test_a_list_of_requests():
    reading = read(
        "requests",
        """
        Employee,From,To,Type,Status,Priority
        Ana,13/03/2027,14/03/2027,Annual leave,Approved,
        Ana,20/03/2027,,Day off,,High
        Ana,21/03/2027,,No nights,,must
        Bo,21/03/2027,,Wants E,,
        Bo,22/03/2027,,Holiday,Rejected,
        Bo,23/03/2027,,Dentist maybe,,
        Bo,25/03/2027,24/03/2027,Leave,,
        Bo,26/03/2027,,Holiday,Not approved,
        """,
        shifts={"N": "Nights", "E": "Early"},
    )
    assert values(reading) == [
        "Ana 2027-03-13 leave",
        "Ana 2027-03-14 leave",
        "Ana 2027-03-20 off high",
        "Ana 2027-03-21 off N must",
        "Bo 2027-03-21 on E",
    ]
    assert [skipped.cell.row for skipped in reading.skipped] == [6, 7, 8, 9]


def test_a_grid_of_requests():
    reading = read("requests", "Wünsche März 2027\nName,1,2,3,4,5\nAna Silva,U,frei,x,-,F\nBo Lind,,kein N,,,")
    assert values(reading) == [
        "Ana Silva 2027-03-01 leave",
        "Ana Silva 2027-03-02 off",
        "Ana Silva 2027-03-03 off",
        "Ana Silva 2027-03-05 on F",
        "Bo Lind 2027-03-02 off N",
    ]


def test_a_list_that_does_not_say_what_is_asked_for_goes_by_its_title_and_says_so():
    reading = read("requests", "Holidays 2027\nName,First day,Last day\nAna,30 Jun,1 Jul")
    assert values(reading) == ["Ana 2027-06-30 leave", "Ana 2027-07-01 leave"] and reading.notes


@pytest.mark.parametrize(
    "text",
    [
        "Shift,Mon,Tue,Wed,Thu,Fri,Sat,Sun,Total\nE,2,2,2,2,2,1,1,12\nN,1,1,1,1,1,-,0,5\nTotal,3,3,3,3,3,1,1,17",
        "Besetzung\n\nTag;E;N\nMo;2;1\nDi;2;1\nMi;2;1\nDo;2;1\nFr;2;1\nSa;1;0\nSo;1;0",
        ",L,M,X,J,V,S,D\nE,2,2,2,2,2,1,1\nN,1,1,1,1,1,0,0",
        "Shift,Mon-Fri,Weekend\nE (6-14),2,1\nN (22-6),1,closed",
        "Shift,Days,People needed\nE,Weekdays,2\nE,Sat/Sun,1\nN,Mon to Fri,1\nN,Saturday,0\nN,Sunday,0",
    ],
)
def test_cover_by_weekday(text):
    needs = {"E": [2, 2, 2, 2, 2, 1, 1], "N": [1, 1, 1, 1, 1, 0, 0]}
    days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
    expected = [f"{code} {day} {need} {need}" for code in needs for day, need in zip(days, needs[code], strict=True)]
    assert sorted(values(read("cover", text))) == sorted(expected)


@pytest.mark.parametrize(
    ("text", "days"),
    [("Mon-Wed, Fri", "mon tue wed fri"), ("Mon-Wed-Fri", "mon wed fri"), ("Tue & Sat to Mon", "tue sat sun mon")],
)
def test_days_in_ranges_and_lists(text, days):
    assert [row["day"] for row in read("cover", f'Shift,Days,Needed\nE,"{text}",2').rows] == days.split()


def test_cover_with_ranges_roles_and_dates():
    reading = read("cover", "Shift,Role,2027-12-24,2027-12-25\nE,Cook,2-3,1+\nE,,many,4-2")
    assert values(reading) == ["E 2027-12-24 Cook 2 3", "E 2027-12-25 Cook 1"]
    assert [skipped.cell.text for skipped in reading.skipped] == ["many", "4-2"]


@pytest.mark.parametrize(
    "text",
    [
        "Shift,Mon,Tue,Role\nE,2,1-3,Cook",
        "Mon,Tue,Role,Shift\n2,1-3,Cook,E",
        ",Mon,Tue,Shifts,Role\nE,2,1-3,5,Cook",
        "Shift,Day,Role,Min,Max\nE,Mon,Cook,2.0,2.0\nE,Tue,Cook,1.0,3.0",
        "Shift;Day;Role;Min;Max\nE;Mon;Cook;2,00;2,00\nE;Tue;Cook;1,00;3,00",
    ],
)
def test_cover_with_its_columns_in_any_order_and_whole_numbers_with_decimals(text):
    assert values(read("cover", text)) == ["E mon Cook 2 2", "E tue Cook 1 3"]


def test_the_headings_of_a_list_without_shifts_do_not_become_shifts():
    reading = read("cover", "Date,Min,Max\n2027-03-01,2,4\n2027-03-14,1,1")
    assert not reading.rows and "needs shifts" in reading.failure


def test_a_line_of_cover_that_is_no_shift_is_listed_once():
    reading = read("cover", "Shift,Mon,Tue\nE,1,1\nL,1,1\nAsk Pat first,1,1")
    assert [skipped.cell.text for skipped in reading.skipped] == ["Ask Pat first"]


def test_dates_do_not_become_people_where_the_names_are_missing():
    reading = read("requests", "From,To,Request\n2027-03-01,2027-03-03,Leave\n2027-03-20,2027-03-21,Off")
    assert not reading.rows and "needs the columns name" in reading.failure


@pytest.mark.parametrize("file_format", ["csv", "xlsx"])
@pytest.mark.parametrize("kind", KINDS)
def test_templates_read_cleanly(kind, file_format):
    reading = read(kind, blank(kind, date(2027, 3, 1)).write(file_format))
    assert len(reading.rows) == {"staff": 3, "roster": 14, "requests": 8, "cover": 14}[kind]
    assert not reading.warnings
