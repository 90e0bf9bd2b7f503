import json
import zipfile

import pytest
from django.core.management import CommandError, call_command

from facilities.models import Facility
from flmcore import limits
from tests.factories import chain_of, codes, facility_record, flm, latest


def run(capsys, *args, fails=False):
    if fails:
        with pytest.raises(CommandError) as stop:
            call_command(*map(str, args))
        assert stop.value.returncode == 1
    else:
        call_command(*map(str, args))
    return capsys.readouterr()


def test_a_bad_file_is_named_and_the_others_go_in(exhibitor, tmp_path, capsys):
    (tmp_path / "a.xml").write_bytes(flm(facility_record("a")))
    (tmp_path / "b.xml").write_bytes(flm(facility_record("b"))[:900])
    (tmp_path / ".DS_Store").write_bytes(b"litter")
    with zipfile.ZipFile(tmp_path / "c.zip", "w") as archive:
        archive.writestr("inner/c.xml", flm(facility_record("c")))

    output = run(
        capsys, "import_files", tmp_path, tmp_path / "gone", "--org", "riverside", "--json", fails=True
    )

    results = json.loads(output.out)["results"]
    assert [(r["file"].removeprefix(str(tmp_path)), r["status"]) for r in results] == [
        ("/a.xml", "created"),
        ("/b.xml", "refused"),
        ("/c.zip/inner/c.xml", "created"),
        ("/gone", "refused"),
    ]
    assert "b.xml did not go in" in output.err
    assert sorted(Facility.objects.values_list("name", flat=True)) == ["A", "C"]


def test_a_certificate_that_finds_no_device_is_listed_and_the_others_go_in(exhibitor, tmp_path, capsys):
    (tmp_path / "devices.csv").write_text("Cinema,Screen,Type,Serial\nRex,1,SM,1001\n")
    for serial in ("1001", "1002"):
        (tmp_path / f"{serial}.pem").write_text(chain_of("SM", serial).pem)
    output = run(capsys, "import_files", tmp_path, "--org", "riverside", fails=True)
    assert "1002.pem: refused" in output.out
    assert "certificate-unmatched" in output.out
    assert Facility.objects.get().devices.get().certificates.get().chain == chain_of("SM", "1001")


def test_a_dry_run_prints_differences_without_passwords(cinema, tmp_path, capsys):
    (tmp_path / "a.xml").write_bytes(flm(facility_record()).replace(b"hunter2@ftp.", b"hunter3@files."))
    output = run(capsys, "import_files", tmp_path / "a.xml", "--org", "riverside", "--dry-run")
    assert "files.example.com" in output.out
    assert "hunter" not in output.out + output.err
    assert cinema.revisions.count() == 1


def test_a_file_past_the_limit_is_refused_by_name(exhibitor, tmp_path, capsys):
    with (tmp_path / "huge.xml").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    output = run(capsys, "import_files", tmp_path / "huge.xml", "--org", "riverside", fails=True)
    assert "huge.xml" in output.err
    assert "16 MiB" in output.err


def test_export_gives_the_revisions_bytes(cinema, tmp_path, capsys):
    assert run(capsys, "export_flm", cinema.identifier).out.encode() == latest(cinema).xml
    run(capsys, "export_flm", "--all", "--output", tmp_path / "all")
    assert [path.read_bytes() for path in (tmp_path / "all").iterdir()] == [latest(cinema).xml]


def test_export_says_why_there_is_no_flm(exhibitor):
    empty = Facility.objects.create(organisation=exhibitor, name="Not built yet")
    with pytest.raises(CommandError, match="at least one auditorium"):
        call_command("export_flm", empty.identifier)


def test_validate_gives_line_element_and_clause(tmp_path, capsys):
    good = flm(facility_record())
    (tmp_path / "good.xml").write_bytes(good)
    (tmp_path / "bad.xml").write_bytes(good.replace(b"Europe/Berlin", b"Europe/Nowhere"))
    assert "valid" in run(capsys, "validate_flm", tmp_path / "good.xml").out

    [result] = json.loads(run(capsys, "validate_flm", tmp_path / "bad.xml", "--json", fails=True).out)[
        "results"
    ]
    [finding] = result["findings"]
    assert codes([finding]) == {"time-zone-unknown"}
    assert b"FacilityTimeZone" in good.splitlines()[finding["line"] - 1]
    assert "FacilityTimeZone" in finding["where"]
    assert "5.3.5" in finding["clause"]
