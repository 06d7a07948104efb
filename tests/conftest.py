"""Tests open no real window unless QT_QPA_PLATFORM says so, and never touch the user's own settings or autosaves."""

import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def own_state_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("GATEPLANNER_HOME", str(tmp_path_factory.mktemp("state")))
