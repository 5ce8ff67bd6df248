import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.formats.sheets.samples import FOLDER, WEEK
from tests.sheets import draft

pytestmark = [pytest.mark.browser, pytest.mark.slow]

MESSY = """Ward 7\t\t\t
Name\tDate\tShift
A. Haddad\t03/04/2027\tF
Agency\t03/04/2027\tL
Ben Okafor\tsoon\tL"""


@pytest.mark.parametrize("phone", [False, True])
def test_paste_answer_correct_import_and_export(visit, accessible, phone):
    page = visit("manager", "import", phone=phone)
    page.set_default_timeout(8000)
    accessible(page)
    page.get_by_label("Or paste the cells").fill(MESSY)
    expect(page.get_by_text("Row 5, column B")).to_be_visible()
    accessible(page)
    page.get_by_label("4 March 2027").click()
    expect(page.get_by_text("To import: 2 new people")).to_be_visible()
    page.get_by_label("Import Agency").click()
    expect(page.get_by_text("To import: 1 new person")).to_be_visible()
    page.get_by_label("Name for A. Haddad").fill("Amira Haddad")
    page.get_by_label("“F” means").select_option("E")
    expect(page.get_by_text("To import: 1 day of work added")).to_be_visible()
    accessible(page)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("Imported: 1 day of work added")).to_be_visible()
    assert draft() == [("Amira Haddad", "2027-03-04", "E", "")]

    page = visit("manager", "export", phone=phone, query={"start": "2027-03-01", "end": "2027-03-07"})
    accessible(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="List as CSV").click()
    assert "Amira Haddad,2027-03-04,E" in download.value.path().read_text(encoding="utf-8-sig")


def test_from_an_empty_installation_and_last_weeks_sheet_to_next_weeks_roster(servers, new_page, accessible):
    web = servers.web()
    page = new_page(web.url)
    page.goto(re.search(r"http://\S+/\S{20,}", web.output)[0])
    page.get_by_label("Your name").fill("Pat Kim")
    page.get_by_label("E-mail address").fill("pat@example.com")
    page.get_by_label("Password").fill("a long test password")
    page.get_by_role("button", name="Create my account").click()
    page.get_by_label("Name of the workplace").fill("Ward 7")
    page.get_by_label("My spreadsheet").check()
    page.get_by_role("button", name="Create the organisation").click()

    page.get_by_label("Choose a file").set_input_files(FOLDER / "roster-grid.csv")
    expect(page.get_by_text("To import: 3 new people, 3 new shifts, 14 days of work added")).to_be_visible()
    expect(page.get_by_label("at most 5 days a week")).to_be_checked()
    accessible(page)
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("button", name="Generate").first.click()
    expect(page.get_by_role("dialog").locator("[name=start]")).to_have_value("2027-03-08")
    page.get_by_role("dialog").get_by_role("button", name="Generate").click()
    expect(page.get_by_text(re.compile("It is proved|valid roster")).first).to_be_visible()

    exported = servers.etp("export", "roster", "--start", "2027-03-08", "--end", "2027-03-14").stdout
    rows = [line.split(",") for line in exported.splitlines()[1:]]
    next_week = [(str(date.fromisoformat(day) + timedelta(7)), code) for _name, day, code in WEEK]
    assert sorted((row[1], row[2]) for row in rows) == sorted(next_week)
    assert {row[0] for row in rows} == {name for name, _day, _code in WEEK}
