import pytest

from accounts.sign_in.adapters import client_address


@pytest.mark.parametrize(
    ("hop", "address"),
    [
        ("192.0.2.7:51234", "192.0.2.7"),
        ("[2001:db8::7]:51234", "2001:db8::7"),
        ("[2001:db8::7]", "2001:db8::7"),
        ("2001:db8::7:80", "2001:db8::7:80"),
        ("unknown:80", "127.0.0.1"),
    ],
)
def test_a_port_is_no_part_of_it(rf, settings, hop, address):
    settings.PROXY_COUNT = 1
    assert client_address(rf.get("/", headers={"X-Forwarded-For": f"198.51.100.1, {hop}"})) == address
