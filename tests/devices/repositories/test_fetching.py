"""Each maker's layout, and each way in which a fetch fails."""

import io
import socket
import time
import zipfile
from dataclasses import replace

import paramiko
import pytest

from devices import repositories
from devices.drivers import Login
from devices.pki.issuing import random_public_key
from devices.repositories import Limits, Repository, maker_named
from flmcore.findings import Refused
from tests.devices.pki.factory import authority, chain

BARCO = "9730099xxx/9730099001/Barco-ICMP.9730099001_cert.pem"


def fetch(*arguments, **options):
    return repositories.fetch(*arguments, **{"networks": ["127.0.0.1/32"], **options})


def refusal(*arguments, **options):
    with pytest.raises(Refused) as raised:
        fetch(*arguments, **options)
    return raised.value.findings[0]


def made_by(maker, name):
    return authority(f"{maker}.example.com").certify(random_public_key(), name)


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("serial", "name", "path"),
    [
        ("399001", "DCP2000-399001", "399xxx/Dolby-DCP2000-399001.dcicerts.zip"),
        ("399001", "DCP2000-399001", "399xxx/dcp2000-399001.certs.zip"),
        ("399001", "IMB-399001", "399xxx/imb-399001.dcicerts.zip"),
        ("399001", "IMS-399001", "399xxx/Dolby-IMS2000-399001.dcicerts.zip"),
        ("399001", "IMS3000-399001", "399xxx/cert_Dolby-IMS3000-399001-SMPTE.zip"),
        ("399001", "IMS-399001", "399xxx/ims-399001.cert.sha256.pem"),
        ("510999", "Dolby256-CAT862-0007cc17", "CAT862_510999_and_lower/cert_Dolby256-CAT862-510999.zip"),
        ("511000", "Dolby256-CAT862-0007cc18", "CAT862_511000-511999/cert_Dolby256-CAT862-511000.zip"),
        ("617000", "Dolby256-CAT862-00096a28", "CAT862_617000_and_higher/cert_Dolby256-CAT862-617000.zip"),
        ("053", "Dolby256-DSP100-35", "DSP100_053_thru_999/cert_Dolby256-DSP100-53.zip"),
        ("2999", "Dolby256-DSP100-bb7", "DSP100_2000_thru_2999/cert_Dolby256-DSP100-2999.zip"),
        ("3000", "Dolby256-DSP100-bb8", "DSP100_3000_and_higher/cert_Dolby256-DSP100-3000.zip"),
        (" h0000999 ", "Dolby-CAT745-000003E7", "CAT745_1_thru_999/cert_Dolby-CAT745-999.zip"),
        ("H5999", "Dolby-CAT745-0000176F", "CAT745_5000_thru_5999/cert_Dolby-CAT745-5999.zip"),
        ("H0006000", "Dolby-CAT745-00001770", "CAT745_6000_and_higher/cert_Dolby-CAT745-H0006000.zip"),
        (
            "F1234567",
            "Dolby-CP850-F1234567",
            "CP850_CAT1600_F1234000-F1234999/cert_RMB_SPB_MDE_FMA.Dolby-CP850-F1234567.zip",
        ),
    ],
)
def test_dolby(ftp, put, serial, name, path):
    wanted = made_by("dolby", f"{'RMB SPB MDE FMA' if 'CP850' in name else 'SM'}.{name}")
    put(path, zipped({"unit.pem": wanted.pem}) if path.endswith(".zip") else wanted.pem)
    offer = fetch("dolby", serial, ftp.anonymous)
    assert (offer.chain, offer.path) == (wanted, path)
    assert [finding.code for finding in offer.findings] == ["repository-serial-unconfirmed"] * ("DSP" in name)


def test_the_recipient_in_a_zip_is_the_named_file_with_its_issuers(ftp, put):
    wanted, newer = (chain("SM.DCP2000-399001") for _ in range(2))
    for leaf, other in ((wanted, newer), (newer, wanted)):
        files = {"a/dcp2000-399001.cert.sha256.pem": leaf.leaf.pem, "a/other.pem": other.pem}
        put("399xxx/dcp2000-399001.dcicerts.zip", zipped(files))
        assert fetch("dolby", "399001", ftp.anonymous).chain == leaf


def test_a_number_that_two_products_have_needs_the_model(ftp, put):
    ims, cat = made_by("dolby", "SM.IMS-511000"), made_by("dolby", "SM.Dolby256-CAT862-0007cc18")
    put("511xxx/ims-511000.cert.sha256.pem", ims.pem)
    put("CAT862_511000-511999/cert_Dolby256-CAT862-511000.zip", zipped({"a.pem": cat.pem}))
    assert refusal("dolby", "511000", ftp.anonymous).code == "repository-has-several"
    assert fetch("dolby", "511000", ftp.anonymous, model="IMS 2000").chain == ims
    assert fetch("dolby", "511000", ftp.anonymous, model="Cat. 862").chain == cat


@pytest.mark.parametrize("serial", ["QXPD-00054-10-14", "00054-10-14", "QXPD-54", "54"])
def test_qube(ftp, put, serial):
    wanted = made_by("qube", "SM.QXPD-00054-10-14")
    put("SMPTE-QXPD/QXPD-00054-10-14-sha256.pem.crt", wanted.leaf.pem)
    for other in ("00054-10-14-sha1", "00540-10-14-sha256", "10054-10-14-sha256"):
        put(f"SMPTE-QXPD/QXPD-{other}.pem.crt", chain().pem)
    offer = fetch("qube", serial, ftp.anonymous)
    assert (offer.chain.ders, offer.findings) == (wanted.ders[:1], ())


@pytest.mark.parametrize(
    ("maker", "serial", "name", "path"),
    [
        ("gdc", "a99001", "SM.A99001.SA2100", "SHA256/A99001.crt.pem"),
        ("christie", "99001", "SM.F-IMB.000000099001", "F-IMB/F-IMB_000000099001_sha256.pem"),
        ("christie", "99001", "SM.IMB-S2.000000099001", "IMB-S2/IMB-S2_000000099001_sha256.pem"),
    ],
)
def test_makers_that_need_an_account(ftp, put, maker, serial, name, path):
    wanted = made_by(maker, name)
    put(path, "".join(each.pem for each in reversed(wanted.certificates)))
    assert fetch(maker, serial, ftp.account) == repositories.Offer(wanted, path, ())
    assert refusal(maker, serial, ftp.anonymous).code == "repository-not-set-up"
    wrong = replace(ftp.account, login=Login("riverside", "wrong"))
    assert refusal(maker, serial, wrong).code == "repository-login-refused"


@pytest.mark.parametrize(
    ("maker", "serial"), [("dolby", "399001"), ("qube", "54"), ("gdc", "A1"), ("christie", "1")]
)
def test_a_serial_that_is_not_there(ftp, maker, serial):
    assert refusal(maker, serial, ftp.account).code == "repository-has-none"


@pytest.mark.parametrize("maker", repositories.MAKERS)
@pytest.mark.parametrize("serial", ["", "../../1234", "1\r\nDELE a", "12*", "\uff11\uff12", "1" * 30, "a/b"])
def test_a_serial_is_checked_first(maker, serial):
    assert refusal(maker, serial, Repository("")).code == "repository-serial-invalid"


@pytest.mark.parametrize(
    "form", ["", "http://{}/", "sftp://{}/", "ftp://a:secret@{}/", "ftp://{}/a%0D%0Ab", "ftp://{}x/"]
)
def test_an_address_that_will_not_do(ftp, form):
    found = refusal("dolby", "399001", Repository(form.format(ftp.anonymous.url.split("/")[2])))
    assert (found.code, ftp.handler.commands) == ("repository-not-set-up", [])
    assert "secret" not in found.message


def test_a_password_cannot_carry_a_command(ftp):
    found = refusal("gdc", "A1", replace(ftp.account, login=Login("a", "b\r\nNOOP")))
    assert (found.code, ftp.handler.commands) == ("repository-not-set-up", [])


def test_the_guard_comes_before_any_connection(ftp):
    assert refusal("dolby", "399001", ftp.anonymous, networks=[]).code == "address-not-allowed"
    assert ftp.handler.commands == []


def test_the_address_in_a_pasv_reply_is_ignored(ftp, put):
    ftp.handler.masquerade_address = "127.0.0.2"
    put("SHA256/A1.crt.pem", (wanted := made_by("gdc", "SM.A1.SA2100")).pem)
    assert fetch("gdc", "A1", ftp.account).chain == wanted
    assert {line.split()[0] for line in ftp.handler.commands} == {"USER", "PASS", "TYPE", "PASV", "RETR"}


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (["SM.A2.SA2100"], "not of the serial A1"),
        (["LS.A1.SA2100"], "takes KDMs"),
        (["SM.A1.X", "SM.A2.X"], "several"),
    ],
)
def test_another_certificate_under_the_right_name(ftp, put, names, cause):
    put("SHA256/A1.crt.pem", "".join(made_by("gdc", name).pem for name in names))
    found = refusal("gdc", "A1", ftp.account)
    assert (found.code, found.where) == ("repository-wrong-certificate", "SHA256/A1.crt.pem")
    assert cause in found.message


def test_files_and_listings_are_bounded(ftp, put):
    put("SHA256/A1.crt.pem", bytes(3_000_000))
    assert "more than 1,048,576 bytes" in refusal("gdc", "A1", ftp.account).message
    for number in range(100):
        put(f"399xxx/{number:050}", "")
    assert (
        "more than 2,000 bytes"
        in refusal("dolby", "399001", ftp.anonymous, limits=Limits(total_bytes=2000)).message
    )


def trickle(connection):
    while True:
        connection.sendall(b"2")
        time.sleep(0.01)


def flood(connection):
    while True:
        connection.sendall(b"220-" + b"." * 4000 + b"\r\n")


@pytest.mark.parametrize("scheme", ["ftp", "sftp"])
@pytest.mark.parametrize(
    ("behaviour", "limits", "cause"),
    [
        (lambda connection: connection.makefile("rb").read(), Limits(total=0.1), "more than 0.1 s"),
        (trickle, Limits(total=0.1), "more than 0.1 s"),
        (flood, Limits(total_bytes=10_000), "more than 10,000 bytes"),
    ],
    ids=["silent", "trickle", "flood"],
)
def test_a_server_cannot_keep_us(listen, sftp, scheme, behaviour, limits, cause):
    repository = replace(sftp.account, url=f"{scheme}://127.0.0.1:{listen(behaviour)}/")
    maker = "barco" if scheme == "sftp" else "gdc"
    assert cause in refusal(maker, "9730099001", repository, limits=limits).message


@pytest.mark.parametrize(
    ("greeting", "code"),
    [
        (b"421 Too many\r\n", "repository-unreachable"),
        (b"HTTP/1.1 400 Bad Request\r\n", "repository-bad-reply"),
    ],
)
def test_a_server_that_does_not_serve(listen, greeting, code):
    port = listen(lambda connection: connection.sendall(greeting))
    assert refusal("dolby", "399001", Repository(f"ftp://127.0.0.1:{port}/")).code == code


def test_nothing_listens():
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        repository = Repository(f"ftp://127.0.0.1:{taken.getsockname()[1]}/")
        assert refusal("dolby", "399001", repository).code == "repository-unreachable"


@pytest.mark.parametrize("which", [0, 1])
def test_barco_with_either_of_its_host_keys(sftp, put, which):
    put(BARCO, (wanted := made_by("barco", "SM.Barco-ICMP.9730099001")).pem)
    repository = replace(sftp.account, host_key=f"host.example.com {sftp.keys[which]} comment")
    assert fetch("barco", "9730099001", repository) == repositories.Offer(wanted, BARCO, ())


def test_the_account_goes_only_to_the_known_host(sftp):
    other = paramiko.ECDSAKey.generate()
    for key, code in (("", "not-set-up"), (f"{other.get_name()} {other.get_base64()}", "host-key-differs")):
        assert (
            refusal("barco", "9730099001", replace(sftp.account, host_key=key)).code == f"repository-{code}"
        )
    assert sftp.logins == []


def test_barcos_failures(sftp, put):
    wrong = replace(sftp.account, login=Login("riverside", "wrong"))
    assert refusal("barco", "9730099001", wrong).code == "repository-login-refused"
    assert refusal("barco", "9730099001", sftp.account).code == "repository-has-none"
    put(BARCO, bytes(5000))
    assert (
        "more than 1,000"
        in refusal("barco", "9730099001", sftp.account, limits=Limits(file_bytes=1000)).message
    )
    sftp.answers.clear()
    assert "more than 0.5 s" in refusal("barco", "9730099001", sftp.account, limits=Limits(total=0.5)).message


def test_makers_as_people_write_them():
    written = [
        "Doremi Labs",
        "DOLBY/Doremi",
        "GDC Technology",
        "Qube Cinema",
        "Sony",
        "Barco, with Dolby",
        "",
    ]
    assert [maker and maker.name for maker in map(maker_named, written)] == [
        "dolby",
        "dolby",
        "gdc",
        "qube",
        *[None] * 3,
    ]
