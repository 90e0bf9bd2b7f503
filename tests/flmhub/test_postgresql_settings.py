import pytest
from django.db import connection

pytestmark = pytest.mark.skipif(connection.vendor != "postgresql", reason="needs PostgreSQL")


def test_the_planner_is_tuned_but_for_what_the_operator_chose(db):
    other = connection.copy()
    other.settings_dict["OPTIONS"]["options"] = "-c random_page_cost=3"
    try:
        with other.cursor() as cursor:
            cursor.execute("SELECT current_setting('jit'), current_setting('random_page_cost')")
            assert cursor.fetchone() == ("off", "3")
    finally:
        other.close()
