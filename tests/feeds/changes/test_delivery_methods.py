from flm_export.formats import document as doc
from tests.feeds.support import Follower, put


def by_network(url, purpose="kdm"):
    return (doc.DeliveryMethod(purpose=purpose, networks=(doc.NetworkDelivery(url=url),)),)


def test_the_feed_flags_a_change_in_them_and_no_other(exhibitor, distributor):
    follower = Follower(distributor)

    def flag(*edits):
        for fields in edits:
            put(exhibitor, "odeum", **fields)
        [change] = follower.read()
        return change["delivery_methods_changed"]

    assert not flag({})
    assert not flag({"name": "Odeon"})
    assert flag({"delivery_methods": by_network("sftp://booth:one@example.com/")})
    assert flag({"delivery_methods": by_network("sftp://booth:One@example.com/")})
    assert flag({"delivery_methods": by_network("sftp://booth:One@example.com/", "dcp")})
    assert flag({"delivery_methods": ()}, {"delivery_methods": (), "name": "Odeon"})
    assert not flag({"delivery_methods": ()})


def test_a_target_has_them_as_the_facility_and_the_flm_do(exhibitor, reader):
    everything = doc.DeliveryMethod(
        purpose="kdm",
        tkr=True,
        emails=(doc.EmailDelivery(address="b@example.com"), doc.EmailDelivery(address="a@example.com")),
        modems=(doc.ModemDelivery(phone_number="+49 221 1"),),
        physical_media=(doc.PhysicalDelivery(media_type="USB"),),
        satellites=(doc.SatelliteDelivery(provider="urn:x:sky"),),
    )
    methods = (everything, *by_network("ftp://booth:hunter2@example.com/", "dcp"))
    cinema = put(exhibitor, "odeum", delivery_methods=methods)
    put(exhibitor, "capitol", "b", delivery_methods=())
    odeum, capitol = reader.get("/api/v1/kdm-targets/").json()["results"]
    assert (
        odeum["delivery_methods"] == reader.get(f"/api/v1/facilities/{cinema.pk}/").json()["delivery_methods"]
    )
    assert (
        odeum["delivery_methods"][1]["networks"][0]["url"]
        in reader.get(f"/api/v1/facilities/{cinema.pk}/flm/").text
    )
    assert odeum["kdm_emails"] == ["b@example.com", "a@example.com"]
    assert (capitol["delivery_methods"], capitol["kdm_emails"]) == ([], [])
