"""Calls that check their own status."""


def url(route, row=None, action=""):
    return "/api/v1/" + "".join(f"{part}/" for part in (route, getattr(row, "pk", row), action) if part)


def results(client, route, **query):
    response = client.get(url(route), query)
    assert response.status_code == 200, response.content
    return response.json()["results"]


def send(method, path, body=None, status=200, **headers):
    response = method(path, body, format="json", headers={k.replace("_", "-"): v for k, v in headers.items()})
    assert response.status_code == status, response.content
    return response.json() if response.content else None
