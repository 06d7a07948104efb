"""Set up Gate Planner in `.venv` beside this folder, then run it. Needs nothing but Python.

python packaging/run.py              the window
python packaging/run.py score ...    any command
python packaging/run.py --test       the tests; further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 15)


def runs(code: str) -> bool:
    """Whether the environment's Python gets through this code."""
    return PYTHON.exists() and subprocess.run([PYTHON, "-c", code], capture_output=True).returncode == 0


def set_up(extras: str) -> None:
    """Does nothing if this was installed already and pyproject.toml has not changed since."""
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = VENV / f"installed{extras}.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up in {VENV}. This happens once and takes a few minutes.", file=sys.stderr, flush=True)
    is_current = runs(
        f"import sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"
    )  # an earlier release may have made it
    make = [sys.executable, "-m", "venv", *([] if is_current else ["--clear"]), VENV]
    if not (is_current and runs("import pip")) and subprocess.run(make, stdout=sys.stderr).returncode:
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu: sudo apt-get install python3-venv")
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.run(install, cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("The packages could not be installed; pip says why above. Check the network, and run this again.")
    print("Compiling the search.", file=sys.stderr, flush=True)
    subprocess.run([PYTHON, "-m", "gateplanner", "prepare"], cwd=ROOT, stdout=subprocess.DEVNULL)
    stamp.write_text(wanted)


def test(arguments: list) -> int:
    """Run pytest, leaving out the window's tests where Qt's system libraries are missing."""
    check = "from gateplanner.cli.display import check_display; check_display()"
    env = dict(os.environ, QT_QPA_PLATFORM=os.environ.get("QT_QPA_PLATFORM", "offscreen"))
    checked = subprocess.run([PYTHON, "-c", check], cwd=ROOT, env=env, capture_output=True, text=True)
    if checked.returncode and os.environ.get("CI"):
        sys.exit(checked.stderr)
    without_qt = ["-p", "no:pytest-qt", "--ignore", "tests/ui"] if checked.returncode else []
    status = subprocess.run([PYTHON, "-m", "pytest", *without_qt, *arguments], cwd=ROOT).returncode
    if without_qt:
        print("The window's tests were left out.", checked.stderr.rpartition("InputError: ")[2], file=sys.stderr)
    return status


def main(arguments: list) -> int:
    if sys.version_info < OLDEST_PYTHON:  # this file uses no new syntax, so that an old Python gets this far
        oldest = ".".join(map(str, OLDEST_PYTHON))
        sys.exit(f"Gate Planner needs Python {oldest} or newer, and this is {sys.version.split()[0]}.")
    if arguments[:1] == ["--test"]:
        set_up("[test]")
        return test(arguments[1:])
    set_up("")
    command = [str(PYTHON), "-m", "gateplanner", *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.run(command).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
