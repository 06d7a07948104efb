"""Habits of the source tree that no linter checks."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

from tests.airports import ROOT


def modules():
    paths = sorted((ROOT / "gateplanner").rglob("*.py"))
    names = (".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in paths)
    return {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in zip(names, paths, strict=True)}


def test_no_class_name_is_defined_twice():
    names = Counter(node.name for tree in modules().values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_modules_import_each_other_even_inside_functions():
    trees = modules()
    imports = {name: set() for name in trees}
    for name, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module in trees:
                members = (f"{node.module}.{alias.name}" for alias in node.names)
                imports[name] |= {member if member in trees else node.module for member in members}
    order = list(TopologicalSorter(imports).static_order())  # raises CycleError, which lists the circle
    assert len(order) == len(trees)
