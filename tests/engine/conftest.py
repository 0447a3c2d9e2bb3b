import pytest

from catalog import snapshot


@pytest.fixture(autouse=True)
def _database(db):
    pass


@pytest.fixture
def shipped(db):
    return snapshot.current()
