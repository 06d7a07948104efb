"""What the bundle's programs run."""

import multiprocessing
import os
import sys
from pathlib import Path

from gateplanner.cli import run

if sys.stdout is None:  # a windowed program on Windows has no console
    sys.stdout = sys.stderr = Path(os.devnull).open("w")  # noqa: SIM115

multiprocessing.freeze_support()  # the processes that plan a season start here too
run()
