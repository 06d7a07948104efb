"""A damaged cache of the compiled search is thrown away, not loaded."""

import shutil

import pytest

from gateplanner.solver.loading import prepare
from gateplanner.solver.search.cache import discard_unless_whole, is_compiled, kernel_cache, seal


@pytest.fixture
def copy_of_cache(tmp_path, monkeypatch):
    prepare()
    own = kernel_cache()
    monkeypatch.setenv("GATEPLANNER_CACHE", str(tmp_path))
    shutil.copytree(own, kernel_cache())
    seal()
    return kernel_cache()


def test_a_whole_cache_is_kept(copy_of_cache):
    discard_unless_whole()
    assert is_compiled()


@pytest.mark.parametrize("pattern", ["*/*search*.nbc", "*/*search*.nbi", "*.txt"])
@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: b"\xff" + data[1:]])
def test_any_damaged_file_empties_the_cache(copy_of_cache, pattern, damage):
    path = next(copy_of_cache.glob(pattern))
    path.write_bytes(damage(path.read_bytes()))
    assert not is_compiled()
    discard_unless_whole()
    assert list(copy_of_cache.iterdir()) == []
