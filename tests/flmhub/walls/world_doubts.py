from devices.models import Confirmation, DeviceCertificate


def add_rows(facility):
    Confirmation.objects.create(held=DeviceCertificate.objects.get(), author=facility.name)
