import pytest

from tests.ui.desk import Desk


@pytest.fixture
def desk(qtbot):
    """The main window, closed afterwards without saving."""
    desk = Desk(qtbot)
    yield desk
    desk.leave()
