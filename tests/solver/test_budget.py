"""Sharing the computer among searches."""

from gateplanner.solver.budget import core_count, share_cores


def test_processes_that_search_at_once_share_the_cores_and_each_has_at_least_one():
    alone = core_count()
    try:
        share_cores(alone)
        assert core_count() == 1
        share_cores(alone + 1)
        assert core_count() == 1
    finally:
        share_cores(1)
    assert core_count() == alone
