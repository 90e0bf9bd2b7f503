import io

from accounts.writers import service_for
from kdms.register.filing import file_upload
from tests.factories import chain_of, upload

URL = "/api/v1/kdms/"
ONE, TWO = chain_of("SM", "odeum-S1"), chain_of("SM", "odeum-S2")


def file(organisation, data):
    """Gives the one KDM's row."""
    [verdict] = file_upload(io.BytesIO(data), "kdm.xml", service_for(organisation, "tests"))
    return verdict.filed


def post(client, data):
    return client.post(URL, {"file": upload(data, "kdm.xml")})


def listed(client, **query):
    """Each KDM's match and auditorium. The filter, which is SQL, must agree with them."""
    rows = client.get(URL, query).json()["results"]
    for match in () if query else ("current", "retired", "none"):
        found = client.get(URL, {"match": match}).json()["results"]
        assert found == [row for row in rows if row["match"] == match]
    return [(row["match"], row["auditorium"]) for row in rows]
