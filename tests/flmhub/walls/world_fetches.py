from devices.models import Device, Fetch, RepositoryAccount

PARAMETERS = {"repository_account_id": RepositoryAccount}


def add_rows(facility):
    RepositoryAccount.objects.create(
        organisation=facility.organisation, maker="gdc", sealed_login=facility.name
    )
    Fetch.objects.create(device=Device.objects.get(), maker="gdc", serial=facility.name, state="failed")
