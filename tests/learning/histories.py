"""Learning from generated rows."""

from functools import cache

from gateplanner.files import read_history
from gateplanner.learning.learn import learn
from tests.learning.generated import rows_of, visits_of, write_rows


@cache
def generated_rows(seed=1):
    return rows_of(visits_of(seed, days=31), noise=0.01, seed=seed)


def learned_from(folder, rows, base=None, last=27, without=()):
    history = read_history(write_rows(folder / "history.csv", rows, last=last, without=without), for_learning=True)
    return learn(history, base)
