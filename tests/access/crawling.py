"""The requests that a page can make: its links, its htmx buttons, and its forms, filled in as a user might."""

import json
from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import parse_qsl, urljoin, urlsplit

from tests.world import MONDAY

TYPED = {"date": MONDAY.isoformat(), "time": "09:00", "number": "1", "email": "new@example.com", "text": "New"}


@dataclass
class Ask:
    """`choices` has a sample for each field whose value the page supplies, which is where ids travel."""

    method: str
    path: str
    fields: dict[str, str] = field(default_factory=dict)
    choices: dict[str, str] = field(default_factory=dict)

    def offer(self, name, value, chosen=True):
        self.choices[name] = value or self.choices.get(name, "")
        if chosen:
            self.fields[name] = value


class Page(HTMLParser):
    def __init__(self, address, html):
        super().__init__()
        self.address, self.asks, self.form, self.select = address, [], None, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        has = {name: value or "" for name, value in attributes}
        if tag == "form":
            method = "post" if "hx-post" in has else has.get("method", "get").lower()
            self.form = self._add(method, has.get("hx-post") or has.get("hx-get") or has.get("action", ""), has)
        elif target := has.get("hx-post") or has.get("formaction"):
            self._add("post", target, has)
        elif target := has.get("hx-get") or (tag == "a" and has.get("href")):
            self._add("get", target, has)
        if self.form:
            self._fill(tag, has)

    def handle_endtag(self, tag):
        if tag == "form":
            self.form = None

    def _add(self, method, target, has):
        parts = urlsplit(urljoin(self.address, target))
        ask = Ask(method, parts.path)
        for name, value in [*parse_qsl(parts.query), *json.loads(has.get("hx-vals") or "{}").items()]:
            ask.offer(name, str(value))
        self.asks.append(ask)
        return ask

    def _fill(self, tag, has):
        name, value, kind = has.get("name"), has.get("value", ""), has.get("type", "text")
        if tag == "select":
            self.select = has
        elif tag == "option" and self.select.get("name"):
            name = self.select["name"]
            needed = "required" in self.select and not self.form.fields.get(name)
            first = name not in self.form.choices and "multiple" not in self.select
            self.form.offer(name, value, "selected" in has or needed or first)
        elif not name or name == "csrfmiddlewaretoken":
            return
        elif kind in ("checkbox", "radio") or tag == "button":
            self.form.offer(name, value or "on", "checked" in has or name not in self.form.fields)
        elif kind == "hidden":
            self.form.offer(name, value)
        elif tag in ("input", "textarea"):
            self.form.fields[name] = value or (TYPED.get(kind, "") if "required" in has else "")
