import pytest
from django.utils import timezone

from devices.pki.chains import pick_recipient
from devices.pki.checks import check_chain, check_role
from devices.pki.serials import names_another_serial
from tests.devices.pki.factory import chain

QUBE = "SM.QCPD-01645-09-11.XP.CA256.QUBE.IN"


@pytest.mark.parametrize(
    ("name", "own", "others"),
    [
        ("SM.IMB-1001", ["1001", "001001", "imb-1001", "", None], ["10010", "A1001"]),
        ("SM.A90002.SA2100.SERVERS.PRODUCTS.CA.GDC-TECH.COM", ["A90002", "a90002"], ["SA2100", "A90001"]),
        ("SM.Dolby-CAT745-00000150", ["H0000336", "h336", "336"], ["150", "H0000150", "00000150"]),
        ("SM.Dolby256-CAT862-00070010", ["458768"], ["70010"]),
        (QUBE, ["01645-09-11", "1645", "QCPD-01645-09-11"], ["01645-10-12", "9"]),
        ("PR.DLP-Cinema.Series2.01D96E261A000085.TexasInstruments", ["1190012345"], []),
        ("SM.Sony.LMT-100.A00-000102", ["10102"], []),
    ],
)
def test_which_labels_a_name_contradicts(name, own, others):
    leaf = chain(name).leaf
    assert [serial for serial in own + others if names_another_serial(leaf, serial)] == others


def test_an_audio_processor_is_a_recipient_where_there_is_no_sm():
    names = "RMB SPB MDE FMA.Dolby-CP850-F1234567", "SM SPB MDE.IMB-1001", "LS.Dolby-CP850-F1234567"
    processor, block, signer = map(chain, names)
    assert [each.leaf.is_audio_processor for each in (processor, block, signer)] == [True, False, False]
    assert check_role(processor.leaf.roles) == check_chain(processor) == []
    assert check_role(processor.leaf.roles, "LS")
    assert pick_recipient([signer, processor], timezone.now()) == processor
    assert pick_recipient([processor, block], timezone.now()) == block


@pytest.mark.parametrize("label", ["S/N 340406", "s/n340406", "SN: 0340406", "#340406"])
def test_a_labels_caption_is_no_part_of_the_serial(label):
    leaf = chain("SM SPB.IMB-340406").leaf
    assert not names_another_serial(leaf, label)
    assert names_another_serial(leaf, label.replace("406", "407"))
