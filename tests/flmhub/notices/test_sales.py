from tests import factories
from tests.facilities.test_transfers import offer
from tests.flmhub.notices.steps import after
from tests.forms import text_of


def test_the_buyers_owner_hears_of_an_offer_and_the_sellers_of_the_answer(
    smtp, signed_in, owner, editor, rival, cinema
):
    seller, buyer = (
        factories.api_client(each, write=True, can_manage=True) for each in (cinema.organisation, rival)
    )
    theirs = factories.user(rival, "owner")
    factories.user(rival, "editor")
    first = offer(seller, cinema).json()["id"]
    [mail] = after(smtp)
    assert mail["To"] == theirs.email and "offers you this cinema" in mail.get_content()
    assert "1 cinema is offered to you" in text_of(signed_in(theirs).get("/admin/"))
    assert "offered to you" not in text_of(signed_in(owner).get("/admin/"))

    seller.delete(f"/api/v1/transfers/{first}/")
    second = offer(seller, cinema).json()["id"]
    assert after(smtp) == []
    buyer.post(f"/api/v1/transfers/{second}/accept/")
    [mail] = after(smtp)
    assert mail["To"] == owner.email and "Accepted" in mail.get_content()
