import re
from datetime import date, timedelta

from tests.servers import wait_until
from tests.visitor import Visitor

START = date.today() + timedelta(days=91 - date.today().weekday())
WEEK = {"start": START.isoformat(), "end": (START + timedelta(days=6)).isoformat()}
DAYS = "start={start}&end={end}".format(**WEEK)


def do_the_main_job(web):
    """In the demo: generate a week that is still empty, publish it, and see it as an employee."""
    manager, employee = Visitor(web), Visitor(web)
    page = manager.sign_in("manager@example.com")
    assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page.text)
    assert len(assets) > 5
    assert {manager.get(path).status for path in assets} == {200}

    def status():
        return manager.get(f"{manager.home}runs/status/?{DAYS}").text

    def shifts_seen():
        return employee.get(f"{employee.home}team/?date={START}").text.count("colour-")

    employee.sign_in("employee@example.com")
    seen_before = shifts_seen()
    assert manager.post(f"{manager.home}generate/", **WEEK, time_limit=10).status == 200
    wait_until(lambda: "Stop and keep" not in status(), "the run")
    assert shifts_seen() == seen_before

    review = manager.get(f"{manager.home}roster/publish/?{DAYS}").text
    manager.post(f"{manager.home}roster/publish/", **WEEK, seen=re.search(r'name="seen" value="(.*?)"', review)[1])
    assert shifts_seen() >= seen_before + 21, status()
