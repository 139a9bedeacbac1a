"""Filling in a page's form as a browser with no scripts does."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self.marked, self._within, self._open = {}, [], False, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self._within = given.get("id") == "form"
        elif self._within and tag in ("input", "select", "textarea"):
            self.values[given["name"]] = given.get("value", "")
            self.marked += [given["name"]] * ("aria-invalid" in given)
            self._open = None if tag == "input" else (tag, given["name"])
        elif tag == "option" and self._open and "selected" in given:
            self.values[self._open[1]] = given.get("value")

    def handle_data(self, data):
        if self._open and (self._open[0] == "textarea" or self.values[self._open[1]] is None):
            self.values[self._open[1]] = data

    def handle_endtag(self, tag):
        if self._open and tag == self._open[0]:
            self._open = None


def fields(page):
    return _Fields(page.html).values


def marked(page):
    return _Fields(page.html).marked


def press(client, page, button, typed=None, status=200):
    shown = fields(page)
    assert set(typed or ()) <= set(shown), f"the form has only {list(shown)}"
    return client.open(page.address, status, method="POST", data={**shown, **(typed or {}), "do": button})


def enter(client, address, typed=None):
    """Previews it, and stores it."""
    return press(client, press(client, client.open(address), "preview", typed), "store")
