import io

from accounts.writers import service_for
from kdms.register.filing import file_upload


def file(organisation, data):
    """Gives the one KDM's row."""
    [verdict] = file_upload(io.BytesIO(data), "kdm.xml", service_for(organisation, "tests"))
    return verdict.filed
