from devices.certificates import recipient_leaf
from devices.pki.chains import Chain
from tests import factories


def test_a_dcpomatic_list_says_that_an_issuer_leaves_the_leaf(cinema, exhibitor):
    block = factories.security_manager(cinema)
    leaf, issuers = recipient_leaf(block), Chain(factories.chain_of("SM", block.serial).ders[1:])
    screen = f"<Screen><Name>1</Name><Recipient>{issuers.pem}</Recipient></Screen>"
    file = f"<Cinemas><Cinema><Name>{cinema.name}</Name>{screen}</Cinema></Cinemas>"
    outcome = factories.import_bytes(exhibitor, file.encode(), "cinemas.xml")
    assert factories.codes(outcome.findings) == {"value-left-out"}
    assert recipient_leaf(factories.security_manager(cinema)) == leaf
