"""Filling in a page's form as a browser would."""

from lxml import html


def page_of(response):
    assert response.status_code == 200, response.status_code
    return html.fromstring(response.content.decode())


def text_of(response):
    return " ".join(page_of(response).text_content().split())


def values_of(response):
    """What a browser would send for the page's main form, untouched."""
    [form] = page_of(response).xpath("//*[@id='content']//form[@method='post']")
    values = {name: value for name, value in form.form_values() if "__prefix__" not in name}
    for area in form.xpath(".//textarea[not(contains(@name, '__prefix__'))]"):
        values[area.name] = (area.text or "").removeprefix("\n").replace("\r\n", "\n").replace("\n", "\r\n")
    return values


def submit(client, url, values=None, **changes):
    """Open a page, change some fields (None unticks) and send it."""
    sent = (values or values_of(client.get(url))) | changes
    return client.post(url, {name: value for name, value in sent.items() if value is not None})


def errors_of(response):
    return " ".join(
        " ".join(
            page_of(response).xpath("//*[@class='errornote' or contains(@class, 'errorlist')]//text()")
        ).split()
    )


def saved(response):
    assert response.status_code == 302, errors_of(response)
    return response
