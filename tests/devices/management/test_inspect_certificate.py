import json

import pytest
from django.core.management import CommandError, call_command

from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.pki.issuing import Authority
from plumbing.api.rendering import JSONRenderer
from tests.devices.pki.factory import chain


def inspect(capsys, path):
    call_command("inspect_certificate", str(path), "--json")
    return json.loads(capsys.readouterr().out)


def test_it_prints_a_certificate_without_a_database(tmp_path, capsys):
    certified = chain()
    (tmp_path / "chain.pem").write_text(certified.pem)
    facts = inspect(capsys, tmp_path / "chain.pem")
    assert (facts["pem"], facts["chain_pem"], facts["findings"]) == (certified.leaf.pem, certified.pem, [])
    assert facts["not_after"] == certified.leaf.not_after.isoformat()


def test_a_stray_in_the_file_is_no_part_of_the_chain(tmp_path, capsys):
    certified, stray = chain(), Authority.create("stray.example").chain.root
    (tmp_path / "chain.pem").write_text(certified.pem + stray.pem)
    assert inspect(capsys, tmp_path / "chain.pem")["chain_pem"] == certified.pem


def test_it_names_a_file_that_it_cannot_read(tmp_path):
    (tmp_path / "invoice.pdf").write_bytes(b"%PDF-1.4")
    with pytest.raises(CommandError, match=r"invoice\.pdf.*a PDF"):
        call_command("inspect_certificate", str(tmp_path / "invoice.pdf"))


@pytest.mark.samples
def test_every_sample_gives_its_answer(samples, capsys):
    same = (
        "roles",
        "not_before",
        "not_after",
        "chain_complete",
        "public_key_thumbprint",
        "certificate_thumbprint",
    )
    renamed = {"subject": "subject_rfc2253", "issuer": "issuer_rfc2253", "serial_number": "serial"}
    for expected in json.loads((samples / "certificates/expected.json").read_text()):
        facts = inspect(capsys, samples / "certificates" / expected["file"])
        for ours, theirs in ({name: name for name in same} | renamed).items():
            assert facts[ours] == expected[theirs], (expected["file"], ours)


def test_its_json_is_the_apis_certificate(capsys, tmp_path):
    (tmp_path / "unit.pem").write_text((made := chain()).pem)
    served = JSONRenderer().render(CertificateSerializer(CertificateFacts.of_chain(made, [])).data)
    assert inspect(capsys, tmp_path / "unit.pem") == json.loads(served)
