from django.urls import reverse

from devices.models import Device
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import security_manager, upload
from tests.forms import errors_of, saved, submit, text_of, values_of


def url(name, row):
    return reverse(f"admin:{name}", args=[row.pk])


def test_a_projector_goes_for_repair_and_comes_back_with_a_new_certificate(client, cinema, distributor):
    old = cinema.devices.get(type="PR", auditorium__name="1")
    saved(submit(client, url("add_spares", cinema), certificates=[upload(chain("PR SPB.CP2220-77").pem)]))
    spare = cinema.devices.get(custody="shelf")
    assert "Northlight" in text_of(client.get(url("swap_unit", old)))
    saved(submit(client, url("swap_unit", old), spare=str(spare.pk)))
    assert "Away for repair" in text_of(client.get(url("cinema", cinema)))

    values, renewed = values_of(client.get(url("put_in", old))), chain(f"PR SPB.MODEL-{old.serial}")
    asked = submit(client, url("put_in", old), values, file=upload(renewed.pem))
    if asked.status_code == 200:
        saved(submit(client, url("put_in", old), values_of(asked), answer="keep"))
    assert cinema.devices.get(type="PR", suite=old.suite_id, retired_at=None) == old
    assert cinema.devices.get(custody="shelf") == spare
    assert old.certificates.get(retired_at=None).chain == renewed and old.certificates.count() == 2
    assert errors_of(submit(client, url("put_in", old), values))
    assert "Sent for repair" in text_of(client.get(url("unit", old)))


def test_dropping_a_retired_units_file_brings_its_own_record_back(client, cinema):
    old = security_manager(cinema)
    page = url("replace_media_block", old.suite)
    saved(submit(client, page, file=upload(chain("SM.ICMP-9730001").pem)))
    saved(submit(client, page, file=upload(factories.chain_of("SM", old.serial).pem)))
    assert security_manager(cinema) == old and Device.objects.filter(type="SM").count() == 3


def test_types_are_chosen_in_plain_words_and_a_private_one_is_asked_for(client, cinema):
    page = f"{reverse('admin:devices_device_add')}?facility={cinema.pk}&where=facility"
    assert '<option value="PR">Projector</option>' in client.get(page).content.decode()
    assert "in the list" in errors_of(submit(client, page, type="-", other_type="projector"))
    assert "name it here" in errors_of(submit(client, page, type="-"))
    saved(submit(client, page, type="-", other_type="Popcorn machine"))
    device = Device.objects.get(type="Popcorn machine")
    edit = reverse("admin:devices_device_change", args=[device.pk])
    saved(submit(client, edit, model="Large"))
    assert Device.objects.get(pk=device.pk).type == "Popcorn machine"
    saved(submit(client, edit, type="TAS"))
    assert Device.objects.filter(pk=device.pk, type="TAS", type_scope=None).exists()


def test_a_new_screen_takes_its_unit_from_the_shelf(client, cinema):
    pem = chain("SM.ICMP-9730001").pem
    saved(submit(client, url("add_spares", cinema), certificates=[upload(pem)]))
    spare = cinema.devices.get(custody="shelf")
    saved(submit(client, url("add_screen", cinema), name="Loft", file=upload(pem)))
    assert security_manager(cinema, "Loft") == spare
