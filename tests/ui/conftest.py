import pytest

from tests.ui.driver import WindowDriver


@pytest.fixture
def driver(qtbot):
    """The main window, closed afterwards without saving."""
    driver = WindowDriver(qtbot)
    yield driver
    driver.leave()
