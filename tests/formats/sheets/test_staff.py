import pytest

from tests.formats.sheets.samples import EXPECTED, read

LISTS = {
    "percentages, totals and a column that is not ours": """
        Employee No.,Employee Name,Manager Name,Work Email Address,FTE %
        1,$Zoë,Pat Boss,zoe@example.com,100%
        2,$Sam,Pat Boss,sam@example.com,50 %
        3,$José,Pat Boss,jose@example.com,80.0%
        Total,,,,230%
    """,
    "German, with percentages as bare numbers": """
        Mitarbeiterliste;Stand 01.03.2027

        Pers.-Nr.;Name;Vorname;E-Mail-Adresse;Beschäftigungsgrad
        1;Müller;Zoë;zoe@example.com;100
        2;O'Neil;Sam;sam@example.com;50
        3;García;José;jose@example.com;80
    """,
    "Spanish": """
        Nombre;Apellidos;Correo electrónico;Jornada
        Zoë;Müller;zoe@example.com;1,00
        Sam;O'Neil;sam@example.com;0,50
        José;García;jose@example.com;,8
    """,
    "last name first, with commas everywhere": """
        Name;Mail;WTE
        Müller, Zoë;Zoë <zoe@example.com>;full time
        O'Neil, Sam;mailto:sam@example.com;0,5
        García, José;jose@example.com;0,8 WTE
    """,
    "sections": """
        Name,Email,FTE
        NURSES
        $Zoë,zoe@example.com,1
        $Sam,sam@example.com,0.5

        Assistants
        $José,jose@example.com,0.8
        3 people listed
    """,
    "blocks, each with its header": """
        Nurses
        Name,Email,FTE
        $Zoë,zoe@example.com,1
        $Sam,sam@example.com,0.5

        Assistants
        FTE,Name,Email
        0.8,$José,jose@example.com
    """,
    "no headings": "$Zoë\tzoe@example.com\t1\n$Sam\tsam@example.com\t0.5\n$José\tjose@example.com\t0.8",
    "headings that we do not know": """
        Dolgozó,Levélcím,Arány
        $Zoë,zoe@example.com,1
        $Sam,sam@example.com,0.5
        $José,jose@example.com,0.8
    """,
    "two rows of headings": """
        Employee,,Contact,Contract
        Given name,Family name,Email,FTE
        Zoë,Müller,zoe@example.com,1
        Sam,O'Neil,sam@example.com,0.5
        José,García,jose@example.com,0.8
    """,
}


@pytest.mark.parametrize("name", LISTS)
def test_lists(name):
    reading = read("staff", LISTS[name])
    assert reading.rows == EXPECTED["staff"], reading.warnings


def test_names_alone():
    assert read("staff", "$Zoë\n$Sam\nCher").rows == [{"name": "Zoë Müller"}, {"name": "Sam O'Neil"}, {"name": "Cher"}]


def test_groups_roles_and_cost():
    person = read("staff", 'Name,Team,Skills,Role,Hourly rate\nAna,Blue,"IV; First aid",Cook,"€12,50"').people["Ana"]
    assert (person.groups, person.roles, person.hourly_cost) == (["Blue", "IV", "First aid"], ["Cook"], 12.5)


@pytest.mark.parametrize(
    ("text", "cost"),
    [
        *((text, 1250.5) for text in ("1,250.50", "1.250,5 Ft", "1\u00a0250,5", "1'250.5")),
        ("1 250", 1250),
        ("18.375", 18.375),
        ("¥1,250", None),
        ("12.500", None),
    ],
)
def test_a_mark_between_thousands_is_never_taken_for_a_decimal_mark(text, cost):
    reading = read("staff", f"Name;Hourly rate\nAna;{text}")
    assert (reading.people["Ana"].hourly_cost, len(reading.skipped)) == (cost, cost is None)


def test_bad_values_are_listed_and_the_person_is_kept():
    reading = read("staff", "name,email,fte\nAna,ana at home,NaN\nBo,,-1\n,cy@example.com,1")
    assert reading.rows == [{"name": "Ana"}, {"name": "Bo"}]
    assert [(skipped.cell.row, skipped.cell.column) for skipped in reading.skipped] == [(2, 2), (2, 3), (3, 3), (4, 2)]


def test_hours_need_to_know_what_full_time_is():
    text = "Name,Hours per week\nAna,37.5\nBo,30"
    assert read("staff", text).questions["full_time_hours"].assumed == "37.5"
    assert [row["fte"] for row in read("staff", text, full_time_hours=40).rows] == [0.9375, 0.75]


def test_two_people_of_one_name_are_told_apart_by_their_addresses():
    reading = read("staff", "name,email\nAna,a@example.com\nAna,b@example.com\nANA,a@example.com")
    assert [row["name"] for row in reading.rows] == ["Ana", "Ana (b@example.com)"]
    assert reading.skipped[0].cell.row == 4
