import pytest

from support.oracle import Oracle, skip_without_java


@pytest.fixture(scope="session")
def hermit():
    skip_without_java()
    with Oracle("hermit", seconds=0.5) as oracle:
        yield oracle


@pytest.fixture(scope="session")
def pellet():
    skip_without_java()
    with Oracle("pellet") as oracle:
        yield oracle
