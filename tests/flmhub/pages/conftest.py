import pytest


@pytest.fixture
def client(editor, signed_in):
    return signed_in(editor)
