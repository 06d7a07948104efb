"""Check a built bundle: `python packaging/smoke_test.py [dist/GatePlanner]`.

A read-only copy opens a sample in its window, optimises, validates and exports, twice, and then plans on a map and
plans a season. It must write nothing into its own folder, and compile only the first time. Root may write anywhere, so as
root it runs as `nobody`.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def snapshot(folder: Path) -> dict[Path, int]:
    """The modification time of everything in a folder."""
    return {path: path.lstat().st_mtime_ns for path in folder.rglob("*")}


def set_writable(folder: Path, writable: bool) -> None:
    for path in (folder, *folder.rglob("*")):
        if not path.is_symlink():
            path.chmod(path.stat().st_mode | 0o200 if writable else path.stat().st_mode & ~0o222)


def run(bundle: Path, home: Path, *arguments: str | Path) -> str:
    """Run the bundle as a user whose home is `home`, and return what it prints."""
    env = os.environ | {
        "HOME": str(home),
        "GATEPLANNER_HOME": str(home / "state"),
        "GATEPLANNER_CACHE": str(home / "cache"),
    }
    if sys.platform == "linux" and not (env.get("DISPLAY") or env.get("WAYLAND_DISPLAY")):
        env["QT_QPA_PLATFORM"] = "offscreen"
    user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    command = [bundle / "gateplanner", *arguments]
    return subprocess.check_output(command, cwd=home, env=env, user=user, text=True, timeout=600)


def check_map_and_season(bundle: Path, home: Path) -> None:
    """A map loads libraries that nothing else does, and a season starts the program again as its workers."""
    samples = next(bundle.rglob("resources/samples"))
    run(bundle, home, "optimise", samples / "three-piers", "--seconds", "1", "--out", "mapped.csv")
    history = samples / "history" / "history.csv"
    run(bundle, home, "learn", history, "--out", "learned.airport")
    printed = run(bundle, home, "season", history, "--gates", "learned.airport", "--out", "season", "--json")
    season = json.loads(printed)
    assert season["planned_days"] == season["days"] >= 28
    assert not season["violations"]


def launch(bundle: Path, home: Path, name: str) -> dict[str, bool]:
    """Run the bundle's self-test, and return its report."""
    began = time.perf_counter()
    run(bundle, home, "--self-test", home / name)
    report = json.loads((home / name / "self-test.json").read_text())
    print(f"{name} launch: {time.perf_counter() - began:.1f} s, {report}")
    return dict(report)


def main(built: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bundle = Path(shutil.copytree(built, Path(scratch, "bundle"), symlinks=True))
        home = Path(scratch, "home")
        home.mkdir()
        Path(scratch).chmod(0o755)
        home.chmod(0o777)
        set_writable(bundle, False)
        try:
            untouched = snapshot(bundle)
            assert not launch(bundle, home, "first")["was_compiled"]
            compiled = snapshot(home / "cache" / "kernels")
            assert launch(bundle, home, "second")["was_compiled"]
            check_map_and_season(bundle, home)
            files = {path: stamp for path, stamp in snapshot(home / "cache" / "kernels").items() if path.is_file()}
            assert files.items() <= compiled.items(), "it compiled again"
            assert snapshot(bundle) == untouched, "the bundle wrote into its own folder"
            assert (home / "second" / "plan.csv").read_text(encoding="utf-8-sig").count("\n") == 227
            assert "numpy" in (bundle / "THIRD-PARTY-NOTICES.txt").read_text(encoding="utf-8")
        finally:
            set_writable(bundle, True)
    print("The bundle works.")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "dist/GatePlanner"))
