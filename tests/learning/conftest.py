import pytest

from tests.learning.histories import generated_rows, learned_from


@pytest.fixture(scope="session")
def learned(tmp_path_factory):
    return learned_from(tmp_path_factory.mktemp("history"), generated_rows())
