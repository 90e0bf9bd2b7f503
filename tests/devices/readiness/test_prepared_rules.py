"""The rules' SQL is kept between requests, so no rule may read the clock or a row as it is built."""

from datetime import timedelta
from unittest.mock import patch

from django.utils import timezone

from devices.readiness import Judge
from devices.readiness.rules import _outcomes
from devices.trust import Trust
from tests import factories


def test_the_rules_sql_is_the_same_a_year_later(distributor):
    now, strict = timezone.now(), Trust(frozenset({"root"}), {"thumbprint": "Stolen"}, True, True, True)
    terms = Judge(factories.user(distributor), now, lists=strict)

    def sql():
        return _outcomes.__wrapped__(terms, rows=[1], now=now).query.sql_with_params()

    today = sql()
    with patch.object(timezone, "now", return_value=now + timedelta(days=365)):
        assert sql() == today
