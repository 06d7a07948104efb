import gc

import pytest

from tests.ui.driver import WindowDriver


@pytest.fixture
def driver(qtbot):
    """The main window, closed afterwards without saving."""
    driver = WindowDriver(qtbot)
    yield driver
    driver.leave()


@pytest.fixture(autouse=True)
def no_garbage_collection_in_workers():
    """As in the real program (see `ui/app.py`): a Qt object that is collected in a worker can hang or crash it."""
    gc.disable()
    yield
    gc.enable()
