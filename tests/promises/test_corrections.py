"""Where today's API departs from a release's schema, to correct a wrong result."""

import yaml
from drf_spectacular.generators import SchemaGenerator

from tests.release.test_api_schema import SCHEMAS, breaks


def test_all_that_differs_from_the_first_release_is_that_a_dark_screen_may_have_no_suite():
    """1.0.0 left such a screen out of `?ready=false`. Only a query for what is not ready gives the null."""
    released, today = yaml.safe_load(SCHEMAS[0].read_text()), SchemaGenerator().get_schema(public=True)
    assert list(breaks(released, today)) == [
        "get /api/v1/kdm-targets/ answer 200 application/json.results[].suite: another type"
    ]
