"""Imports run one way, as docs/architecture.md draws them."""

import ast
import graphlib
import re
import subprocess
import sys
import tomllib
from collections import Counter
from functools import cache
from importlib.metadata import packages_distributions

import pytest

from ladar.forecast.outcomes import OUTCOMES
from tests.serving import ROOT

# Each layer may import those after it. Anything else in `ladar` is at the bottom.
LAYERS = (
    "app",
    "callbacks",
    "components",
    "ladar.cli",
    "ladar.briefing",
    "ladar.desk",
    "ladar.verification",
    "ladar.forecast",
    "ladar.storms",
    "ladar.study",
    "ladar.plot",
    "ladar.geography",
    "ladar.maps",
    "ladar",
)
FOLDERS = ("callbacks", "components", "ladar")
SOURCES = [ROOT / "app.py", *(path for name in FOLDERS for path in (ROOT / name).rglob("*.py"))]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in SOURCES
}


@cache
def nodes(module):
    return list(ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))))


def imports(module):
    for node in nodes(module):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner in MODULES else node.module


def layer(module):
    return next(i for i, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}."))


def test_no_layer_imports_one_above_it():
    upwards = [
        (module, other)
        for module in MODULES
        for other in imports(module)
        # The package's own `__init__` gathers the public API.
        if other in MODULES and layer(other) < layer(module) and module != "ladar"
    ]
    assert upwards == []


def test_no_modules_import_each_other():
    graph = {module: set(imports(module)) & set(MODULES) for module in MODULES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(MODULES)


def test_no_two_classes_share_a_name():
    names = Counter(n.name for m in MODULES for n in nodes(m) if isinstance(n, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def compares_an_outcomes_name(node):
    """Whether it tests something that is called an outcome, or a name, against such a string."""
    if not isinstance(node, ast.Compare | ast.Match):
        return False
    parts = (
        [node.subject, *(c.pattern for c in node.cases)] if isinstance(node, ast.Match) else [node]
    )
    text, names = " ".join(map(ast.unparse, parts)), "|".join(map(str, OUTCOMES))
    return bool(
        re.search(rf"(?<!\w\[)'({names})'", text) and re.search(r"outcome|kind|\.name", text)
    )


@pytest.mark.parametrize(
    "code",
    ["view.outcome.name == 'peak'", "outcome in ['wind']", "match str(outcome):\n case 'peak': 1"],
)
def test_the_search_for_outcomes_names_finds_them(code):
    assert any(map(compares_an_outcomes_name, ast.walk(ast.parse(code))))


def test_no_source_compares_an_outcomes_name():
    found = [(m, n.lineno) for m in MODULES for n in nodes(m) if compares_an_outcomes_name(n)]
    assert found == []


def test_the_library_knows_nothing_of_the_page():
    used = {other.split(".")[0] for m in MODULES if m.startswith("ladar") for other in imports(m)}
    assert "numpy" in used
    assert not used & {"dash", "flask", "plotly"}


FIRST_STORM = """
import app
client = app.create_server().test_client()
assert client.get("/").status_code == client.get("/_dash-layout").status_code == 200
assert len(client.post("/ask/storm", json={"query": {}}).data) > 10_000
"""
SLOW_TO_IMPORT = {
    *("torch", "sklearn", "matplotlib", "requests", "rich"),
    *(f"scipy.{name}" for name in ("stats", "optimize", "sparse", "spatial")),
}


@pytest.mark.parametrize(
    ("code", "absent"),
    [("import ladar", {"dash", *SLOW_TO_IMPORT}), (FIRST_STORM, SLOW_TO_IMPORT)],
    ids=["the library", "a first storm"],
)
def test_heavy_packages_are_not_loaded(code, absent):
    check = f"{code}\nimport sys; print(sorted({absent} & set(sys.modules)))"
    result = subprocess.run([sys.executable, "-c", check], cwd=ROOT, capture_output=True, text=True)
    assert result.stdout.strip() == "[]", result.stderr


def prose_of(page):
    """A Markdown page without its blocks of code, whose comments would pass for headings."""
    return re.sub(r"^ *```.*?^ *```", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)


def anchors_of(page):
    """GitHub's: each heading in lower case, without punctuation, and with hyphens for spaces."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


def test_links_in_the_docs_lead_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("data/**/README.md")]
    links = [
        (page, link)
        for page in pages
        for link in re.findall(r"\]\((?!http)([^)]+)", prose_of(page))
    ]
    assert any("#" in link for _, link in links)
    assert [f"{page}: {link}" for page, link in links if not leads_somewhere(page, link)] == []


def test_every_package_that_is_imported_is_a_dependency():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {re.match(r"[\w-]+", line)[0] for line in project["dependencies"]}
    used = {other.split(".")[0] for module in MODULES for other in imports(module)}
    outside = used - set(LAYERS) - sys.stdlib_module_names
    distributions = packages_distributions()
    assert {distributions[name][0].lower() for name in outside} <= declared
