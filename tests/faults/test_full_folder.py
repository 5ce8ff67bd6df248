"""The data folder is a small file system of the server's own, and is filled to the last byte."""

import shutil
import subprocess
from contextlib import suppress
from datetime import timedelta
from itertools import count
from pathlib import Path

import psutil
import pytest

from tests.faults.installation import Installation, Manager
from tests.needs import missing
from tests.servers import wait_until
from tests.world import MONDAY, SUNDAY

pytestmark = pytest.mark.slow

UNSHARE = ["unshare", "--map-root-user", "--mount"]
# The mount hides the folder from this server alone, and goes when it ends. It starts with a copy of what was there.
ON_SMALL_DISK = 'cd "$ETP_DATA_DIR" && mount -t tmpfs -o size=32m etp "$PWD" && cp -a . "$PWD" && cd / && exec "$@"'


@pytest.fixture(autouse=True)
def private_mounts(tmp_path):
    if not shutil.which("unshare") or subprocess.run([*UNSHARE, "mount", "-t", "tmpfs", "etp", tmp_path]).returncode:
        missing("this system does not let a process mount a file system of its own")


def move_to_small_disk(installation):
    """Returns the data folder as the server now sees it."""
    web = installation.web
    web.stop()
    web.command = [*UNSHARE, "sh", "-c", ON_SMALL_DISK, "sh", *web.command]
    web.start()
    return Path(f"/proc/{web.pid}/root{installation.servers.data}")


def fill(folder):
    assert shutil.disk_usage(folder).total == 32 * 2**20
    with suppress(OSError), (folder / "filler").open("wb", buffering=0) as filler:
        while True:
            filler.write(bytes(4096))
    assert shutil.disk_usage(folder).free == 0


def test_with_sqlite_changes_are_refused_until_there_is_room_and_none_is_lost(servers):
    installation = Installation(servers, services=False)
    manager = Manager(installation)
    folder = move_to_small_disk(installation)
    later = SUNDAY + timedelta(days=1)
    assert manager.edit(MONDAY).status == 200
    installation.freeze_solvers()
    manager.post(manager.world.url("generate"), start=later, end=later)
    installation.solver_of(1)

    fill(folder)
    # SQLite's log may have room left in it.
    saved = next(number for number in count() if manager.edit(MONDAY - timedelta(number + 1)).status != 200)
    installation.thaw()
    for answer in (manager.edit(SUNDAY), manager.publish(), manager.import_roster()):
        assert (answer.status, "storage is full, so nothing was saved" in answer.text) == (503, True)
    assert manager.get(manager.world.url("roster", date=MONDAY)).status == 200
    wait_until(lambda: "run 1 waits for the database" in installation.web.output)

    (folder / "filler").unlink()
    wait_until(lambda: "Best possible" in manager.sees(later, later))
    psutil.Process(installation.web.pid).suspend()
    for stale in servers.data.glob("etp.sqlite3*"):
        stale.unlink()
    for name in ("etp.sqlite3", "etp.sqlite3-wal"):
        shutil.copy(folder / name, servers.data)
    installation.web.kill()
    assert manager.count("Assignment") == 1 + saved + 1
    assert (manager.count("Publication"), manager.count("Employee")) == (0, len(manager.world.people))


@pytest.mark.services
def test_with_postgresql_the_folder_is_not_needed(servers):
    installation = Installation(servers, services=True)
    manager = Manager(installation)
    fill(move_to_small_disk(installation))
    manager.generate()
    assert manager.ended().is_valid
    assert [manager.publish().status, manager.import_roster().status] == [200, 200]
    assert manager.count("PublishedShift") == 7
