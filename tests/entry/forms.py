"""Reads a page's form as a browser would send it."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile

from worksheets.models import Revision

STOPPING = "/worksheet/stopping/"
SPINDLE = {
    "units": "us",
    "speed": "1200",
    "stop_time": "2",
    "stops_per_hour": "30",
    "parts-0-inertia": "12",
    "actuation": "pneumatic",
    "air_pressure": "80",
}
UNWIND = {
    "units": "us",
    "web_width": "24",
    "tension_per_width": "0.75",
    "roll_diameter": "30",
    "web_speed": "400",
    "actuation": "pneumatic",
    "air_pressure": "80",
}


def pdf(name="drawing.pdf", padding=0):
    return SimpleUploadedFile(name, f"%PDF-1.4 {name}".encode() + b" " * padding)


def press(client, form, action, url=STOPPING):
    """The page that comes back after a button other than the one that sizes."""
    return Page(client.post(url, {**form, "action": action}))


def stored(client, form, url=STOPPING):
    """The revision that a form makes."""
    response = client.post(url, form)
    assert response.status_code == 302, Page(response).errors
    return Revision.objects.latest("id")


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.lists, self.errors, self.open_folds = {}, {}, set()
        self._select = self._text_of = None
        self.feed(response.text)

    def __getitem__(self, name):
        return self.lists[name][-1]

    def sent(self, **changes):
        return {**self.lists, **changes}

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name, kind = attrs.get("name"), attrs.get("type")
        if tag == "input" and name and kind != "file":
            if kind not in ("checkbox", "radio") or "checked" in attrs:
                self.lists.setdefault(name, []).append(attrs.get("value") or "")
        elif tag == "select":
            self._select = name
        elif tag == "option" and (self._select not in self.lists or "selected" in attrs):
            self.lists[self._select] = [attrs["value"]]
        elif tag == "textarea" and name:
            self.lists[name] = [""]
            self._text_of = (self.lists[name], 0)
        elif tag == "details" and "open" in attrs:
            self.open_folds.add(attrs["id"])
        elif attrs.get("id", "").endswith("_error"):
            self._text_of = (self.errors, attrs["id"].removeprefix("id_").removesuffix("_error"))

    def handle_data(self, data):
        if self._text_of and data.strip():
            store, key = self._text_of
            store[key] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._text_of = None
