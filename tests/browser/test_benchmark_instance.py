"""A public benchmark goes in by the command line, and is generated in the browser by a real server's worker."""

import pytest
from playwright.sync_api import expect

from benchmarks.instances import files_of
from scheduler.engine import score
from scheduler.formats.problems import load_problem
from tests.inside import Inside

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_nrp_instance_3_is_generated_and_shown_in_the_grid(servers, new_page):
    (file,) = files_of("Instance3")
    if not file.exists():
        pytest.skip("ETP_BENCHMARKS does not name a folder with the benchmark instances")
    servers.etp("import", "problem", file, "--org", "nrp").check_returncode()
    web = servers.web()
    inside = servers.enter_context(Inside(servers, "benchmarks.ward_setup"))
    (session,) = inside.sign_in("nrp", 1, managers=True)
    page = new_page(web.url)
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": web.url}])
    page.goto("/o/nrp/roster/?date=2024-01-01")
    page.get_by_role("button", name="Generate").first.click()
    page.get_by_role("dialog").get_by_role("button", name="Generate").click()
    expect(page.locator("#run-status .good")).to_be_visible(timeout=180_000)

    result = inside.last_result()
    report = score(load_problem(str(file)), result.assignments)
    assert (report.valid, report.score) == (True, result.score)
    expect(page.locator("tr[data-person]")).to_have_count(20)
    expect(page.locator(".sheet tbody b")).to_have_count(len(result.assignments))
