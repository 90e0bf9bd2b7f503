from django.core.management import call_command

from accounts.models import Organisation


def test_a_network_is_open_to_all_that_the_organisation_s_kind_does(db):
    for slug, kind in (("roxy", "exhibitor"), ("films", "distributor")):
        call_command(
            "create_org", slug, "--kind", kind, "--network=10.1.0.0/16", "--feed-network=10.2.0.0/16"
        )
    assert list(Organisation.objects.values_list("slug", "omb_networks", "feed_networks")) == [
        ("films", "", "10.1.0.0/16\n10.2.0.0/16"),
        ("roxy", "10.1.0.0/16", "10.1.0.0/16\n10.2.0.0/16"),
    ]
