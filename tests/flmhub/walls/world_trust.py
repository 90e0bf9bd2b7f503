from accounts.models import Organisation
from devices.models import DeviceCertificate
from devices.models.trust import Ancestor, DistributorRoot, TrustPolicy

OPERATORS_OWN = {Ancestor, DistributorRoot, TrustPolicy}  # or a distributor's: no exhibitor sees them
PARAMETERS = {"root_id": DistributorRoot}


def add_rows(facility):
    held = DeviceCertificate.objects.first()
    distributor = Organisation.objects.get(slug=f"{facility.name}-films")
    Ancestor.objects.create(leaf=held.certificate, name=facility.name)
    DistributorRoot.objects.create(organisation=distributor, certificate=held.root, note=facility.name)
    TrustPolicy.objects.create(organisation=distributor)
