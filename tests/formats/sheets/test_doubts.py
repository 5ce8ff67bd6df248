"""Nothing is guessed or dropped silently."""

from datetime import date

import pytest

from scheduler.formats.sheets import IGNORE, OFF
from tests.formats.sheets.samples import read, worked

ANA = "Ana Silva"


def test_a_date_that_reads_both_ways_is_asked_about():
    text = "name,date,shift\nAna Silva,03/04/2027,E"
    reading = read("roster", text)
    assert [label for _order, label in reading.questions["date_order"].choices] == ["3 April 2027", "4 March 2027"]
    assert "row 2, column B" in reading.warnings[0] and "03/04/2027" in reading.warnings[0]
    answered = read("roster", text, date_order="month-first")
    assert worked(answered) == [(ANA, "2027-03-04", "E")] and not answered.warnings


def test_one_date_that_reads_one_way_settles_the_others():
    reading = read("roster", "name,date,shift\nAna Silva,03/04/2027,E\nAna Silva,03/25/2027,L")
    assert worked(reading) == [(ANA, "2027-03-04", "E"), (ANA, "2027-03-25", "L")] and not reading.warnings


def test_a_run_of_days_settles_the_order_and_says_so():
    reading = read("roster", "Name,03/01/2027,03/02/2027,03/03/2027\nAna Silva,E,,")
    assert worked(reading) == [(ANA, "2027-03-01", "E")]
    assert "1 March 2027" in reading.notes[0]


def test_one_mistyped_date_does_not_turn_the_others_round():
    days = ["01/03/2027", "02/03/2027", "03/03/2027", "04/03/2027", "03/15/2027"]
    reading = read("roster", "name,date,shift\n" + "\n".join(f"Ana Silva,{day},E" for day in days))
    assert [row["date"] for row in reading.rows] == ["2027-03-01", "2027-03-02", "2027-03-03", "2027-03-04"]
    assert "row 6, column B: skipped “03/15/2027”: not a date" in reading.warnings


@pytest.mark.parametrize("header", ["Name,1,2,3", "Name,Mon,Tue,Wed"])
def test_days_without_a_month_need_the_first_date(header):
    text = f"{header}\nAna Silva,E,,L"
    assert "first day" in read("roster", text).failure
    assert worked(read("roster", text, first_day=date(2027, 3, 1))) == [
        (ANA, "2027-03-01", "E"),
        (ANA, "2027-03-03", "L"),
    ]


def test_the_file_name_may_give_the_month():
    assert worked(read("roster", "Name,1,2,3\nAna Silva,E,,", "rota_2027-03.csv")) == [(ANA, "2027-03-01", "E")]


def test_a_missing_year_is_asked_for():
    text = "Name,1 Mar,2 Mar\nAna Silva,E,"
    assert read("roster", text).questions["year"].assumed == "2027"
    assert worked(read("roster", text, year=2030)) == [(ANA, "2030-03-01", "E")]


@pytest.mark.parametrize(
    ("title", "header", "first"),
    [
        ("January 2027", "30 Dec,31 Dec,1 Jan,2 Jan", "2026-12-30"),
        ("30 December - 2 January 2027", "30,31,1,2", "2026-12-30"),
        ("Dec 2026 / Jan 2027", "30,31,1,2", "2026-12-30"),
        ("April 2027", "Tue 30,Wed 31,Thu 1,Fri 2", "2027-03-30"),
        ("March 2027", "Tue 30,Wed 31,Thu 1,Fri 2", "2027-03-30"),
    ],
)
def test_runs_over_the_end_of_a_month(title, header, first):
    reading = read("roster", f"{title}\nName,{header}\nAna Silva,E,E,E,E")
    days = [date.fromisoformat(row["date"]) for row in reading.rows]
    assert str(days[0]) == first and (days[-1] - days[0]).days == 3 and not reading.questions


def test_a_run_that_fits_two_months_is_asked_about():
    assert "first_day" in read("roster", "August 2027\nName,30,31,1,2\nAna Silva,E,E,E,E").questions


def test_a_title_that_contradicts_the_weekdays_is_asked_about():
    assert "first_day" in read("roster", "April 2027\nName,Mon 1,Tue 2,Wed 3\nAna Silva,E,E,E").questions


def test_a_day_that_the_month_lacks_is_listed():
    reading = read("roster", "February 2027\nName,26,27,28,29,30\nAna Silva,E,E,E,E,")
    assert len(reading.rows) == 3
    assert [(skipped.cell.row, skipped.cell.column) for skipped in reading.skipped] == [(2, 5)]


def test_what_is_not_a_shift_is_listed_with_its_place():
    reading = read(
        "roster",
        """
        Name,2027-03-01,2027-03-02,2027-03-03,2027-03-04,2027-03-05
        Ana Silva,E,#REF!,ask her first,E (swapped),?
        Bo Lind,E+N,A/L,sick,E,L
        """,
    )
    assert [tuple(skipped.cell) for skipped in reading.skipped] == [
        ("#REF!", "", 2, 3),
        ("ask her first", "", 2, 4),
        ("swapped", "", 2, 5),
        ("?", "", 2, 6),
    ]
    assert [row["shift"] for row in reading.rows] == ["E", "E", "E", "N", "E", "L"]
    assert reading.leave == [("Bo Lind", date(2027, 3, 2)), ("Bo Lind", date(2027, 3, 3))]


def test_places_are_the_sheets_own_when_dates_run_down():
    reading = read("roster", "Date,Ana Silva,Bo Lind\n2027-03-01,E,L\n2027-03-02,E,#N/A")
    assert reading.skipped[0].cell.place == "row 3, column C"


def test_a_letter_that_may_mean_off_is_named_and_yields_to_the_legend_or_the_organisation():
    text = "Name,2027-03-01,2027-03-02\nAna Silva,E,R"
    assert read("roster", text).notes == ["“R” was read as a day off."]
    assert len(read("roster", text + "\n\nR = Reserve 08:00-16:00").rows) == 2
    assert len(read("roster", text, shifts={"R": "Reserve"}).rows) == 2
    assert len(read("roster", text.replace("R", "F") + "\n\nF = frei").rows) == 1


def test_corrections_from_the_preview():
    reading = read(
        "roster",
        "Supervisor,Name,2027-03-01,2027-03-02\nA. Silva,x,F,Q\nAgency,y,F,F",
        columns={0: "person", 1: ""},
        names={"A. Silva": ANA, "Agency": IGNORE},
        codes={"F": "E", "Q": OFF},
    )
    assert worked(reading) == [(ANA, "2027-03-01", "E")]


def test_times_in_cells_become_shifts():
    reading = read("roster", "Name,2027-03-01,2027-03-02,2027-03-03\nAna Silva,9-5,9am - 5pm,22:00–06:00")
    assert [row["shift"] for row in reading.rows] == ["09:00-17:00", "09:00-17:00", "22:00-06:00"]
    parted = read("roster", "Name,2027-03-01,,2027-03-02,\n,In,Out,In,Out\nAna Silva,9:00,17:00,OFF,")
    assert worked(parted) == [(ANA, "2027-03-01", "09:00-17:00")]


def test_shifts_that_are_numbers():
    reading = read("roster", "March 2027\nName,1,2,3,4\nAna Silva,1,2,3,\nBo Lind,3,,1,1\nTotal,2,1,2,1")
    assert [row["shift"] for row in reading.rows] == ["1", "2", "3", "3", "1", "1"]


def test_initials_in_the_cells():
    reading = read("roster", "Date,Early,Late\n2027-03-01,AS,BL\n2027-03-02,BL/AS,")
    assert worked(reading)[0] == ("AS", "2027-03-01", "Early") and len(reading.rows) == 4


def test_a_grid_that_reads_both_ways_is_asked_about():
    text = "Date,Kitchen,Till\n2027-03-01,Ana,Bob\n2027-03-02,Bob,Ana"
    assert "cells_hold" in read("roster", text).questions
    assert worked(read("roster", text, cells_hold="names"))[0] == ("Ana", "2027-03-01", "Kitchen")


def test_people_whose_names_are_other_words_too():
    names = ["May", "Jan", "Sam", "April Day", "Page Turner", "Max", "Sun Li", "Doris Day", "Al", "Anna Ward"]
    reading = read("roster", "March 2027\nName,1,2,3\n" + "\n".join(f"{name},E,,L" for name in names))
    assert list(reading.people) == names and len(reading.rows) == 20


def test_sections_become_groups_and_a_person_with_no_shift_stays_a_person():
    reading = read("roster", "Name,2027-03-01,2027-03-02\nNURSES\nAna Silva,E,\nBo Lind,,\nPorters\nCy Young,L,L")
    groups = {name: person.groups for name, person in reading.people.items()}
    assert groups == {ANA: ["NURSES"], "Bo Lind": ["NURSES"], "Cy Young": ["Porters"]}


def test_one_name_twice_is_two_people_only_with_two_numbers():
    reading = read("roster", "No,Name,2027-03-01,2027-03-02\n1,Ana Silva,E,\n2,Ana Silva,L,")
    assert list(reading.people) == [ANA, "Ana Silva (2)"] and "second time" in reading.notes[0]


def test_a_block_whose_dates_are_unreadable_is_not_put_under_the_dates_above():
    reading = read("roster", "Name,2027-03-01,2027-03-02\nAna Silva,E,L\n\nName,first,second\nAna Silva,N,N")
    assert [row["shift"] for row in reading.rows] == ["E", "L"]
    assert reading.skipped[0].cell.row == 4


def test_an_open_shift_in_a_list_is_not_given_to_the_person_above():
    reading = read("roster", "name,date,shift\nAna Silva,2027-03-01,E\nAna Silva,2027-03-02,E\n,2027-03-03,L")
    assert len(reading.rows) == 2 and reading.skipped[0].reason == "this row has no name"
