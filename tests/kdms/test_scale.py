import time

import pytest
from django.db import connection

from accounts.writers import service_for
from benchmarks.probes.cloning import multiply
from facilities.models import Facility, Share, Suite
from kdms.register.fit import *
from kdms.register.search import kdms_matching
from kdms.register.verdicts import judge
from tests import factories


@pytest.mark.django_db(transaction=True)
def test_it():
    e = factories.organisation("e")
    ds = [factories.organisation(f"d{i}", "distributor") for i in range(5)]
    for d in ds:
        Share.objects.create(exhibitor=e, distributor=d)
    factories.cinema(e, screens=40)
    multiply(100)
    with connection.cursor() as c:
        c.execute("update devices_certificate set recipient_digest=md5(fingerprint)")
        c.execute("""insert into kdms_filedkdm(id,organisation_id,filed_at,digest,exhibitor_id,suite_id,recipient,message_id,cpl_id,not_before,not_after,is_sound,title,file_name,issuer,serial_number,subject,findings,packed)
        select gen_random_uuid(),o.id,now(),md5(random()::text),f.organisation_id,d.suite_id,c.recipient_digest,md5(random()::text),'c'||n,now(),now()+'7 days',true,'t','f','','1','dnQualifier=x','[]','' from devices_devicecertificate h join devices_device d on d.id=h.device_id and d.type='SM' join facilities_facility f on f.id=d.facility_id join devices_certificate c on c.fingerprint=h.certificate_id, accounts_organisation o, generate_series(1,10) n where o.kind='distributor'""")
        print(c.rowcount)
        c.execute("analyze")
    for a in service_for(ds[0], "d"), service_for(e, "e"):
        s = list(Suite.objects.visible_to(a).values_list("pk", flat=True))
        f = Facility.objects.filter(organisation=e)
        for n, fn in dict(
            fits=lambda: len(fits_by_suite(s, ["c1"], a)),
            page=lambda: len(judge(list(kdms_matching(a).order_by("pk")[:100]), a)),
            stale=lambda: len(kdms_matching(a, match="retired").order_by("pk")[:100]),
            cinema=lambda: len(kdms_matching(a, match="current", facilities=f).order_by("pk")[:100]),
            stale1=lambda: len(stale_kdms(a, f[0])),
        ).items():
            t = time.time()
            r = fn()
            print(a, n, r, round(time.time() - t, 2), flush=True)
