"""The commands of the Dockerfile and of docker-compose.yml, against real services. Docker itself is not run."""

import os
import re
import shutil

import pytest
import yaml

from tests.install.conftest import run
from tests.install.main_job import do_the_main_job
from tests.servers import ROOT, free_port, wait_until
from tests.visitor import Visitor

pytestmark = [pytest.mark.slow, pytest.mark.services]
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def build_context(folder):
    """What `COPY . /src` copies."""
    folder.mkdir()
    for name in re.findall(r"^!(.+)$", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    return folder


def test_the_services_of_the_compose_file_do_the_main_job(servers, install, tmp_path):
    programs = install(build_context(tmp_path / "src"))
    postgres, redis, port = servers.postgres(), servers.redis(), free_port()
    # Every container becomes a port on loopback.
    here = {"0.0.0.0": "127.0.0.1", "//web:": "//127.0.0.1:", "8000": str(port), "/data/": f"{servers.data}/"}
    here |= {"5432": re.search(r":(\d+)/", postgres.url)[1], "6379": re.search(r":(\d+)/", redis.url)[1]}

    def local(text):
        text = re.sub(r"\$\{\w+:-(.*?)\}", r"\1", text)
        return re.sub("|".join(map(re.escape, here)), lambda found: here[found[0]], text)

    def command(words):
        program, *arguments = map(local, words)
        return [str(programs / "python"), "-m", program, *arguments] if program == "celery" else [program, *arguments]

    settings = {name: local(value) for name, value in SERVICES["web"]["environment"].items()}
    servers.environment = settings | servers.environment | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"}

    web = servers.start([*command(SERVICES["web"]["command"]), "--demo"], "ETP is running")
    web.url = f"http://127.0.0.1:{port}"
    assert Visitor(web).get("/health/?only=worker").status == 503
    servers.start([*command(SERVICES["worker"]["command"]), "--loglevel", "INFO"], " ready.")
    beat = servers.start([*command(SERVICES["scheduler"]["command"]), "--loglevel", "INFO"], "beat: Starting")
    wait_until(lambda: Visitor(web).get("/health/").status == 200, "a worker")
    wait_until((servers.data / "scheduler-alive").exists, "the scheduler's first task")
    for service in SERVICES.values():
        run(*command(service["healthcheck"]["test"][1:]), env=servers.environment)

    do_the_main_job(web)
    assert beat.popen.poll() is None
