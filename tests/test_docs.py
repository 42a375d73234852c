"""The examples in the README and the docs work, and their links lead somewhere."""

import ast
import inspect
import re
import shlex
from pathlib import Path
from urllib.parse import unquote

import pytest

import jsgui
from jsgui import cli
from jsgui.formats import open_text
from jsgui.formats.context import FORMATS

ROOT = Path(__file__).parent.parent
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^(?:\$ )?(?:\.venv/bin/)?jsgui(?: +(.*))?$", re.MULTILINE)
# The files that examples name without making them.
FILES = {
    "shop.txt": "2 2\n0 3 1 2\n1 4 0 1\n",
    "plan.csv": "job,operation,start,end\nJ1,1,0,4\nJ1,2,2,4\nJ2,1,1,5\n",
    "late.csv": "job,operation,start\nJ1,1,0\nJ1,2,3\nJ2,1,5\nJ2,2,9\n",
}
SETTINGS = "jsgui/jsgui.ini"  # in the user's folder, not in the project
QUICK = {"solve": ["--node-limit", "20", "--time-limit", "0.2"], "render": ["--step", "3"]}


def blocks(page, *languages):
    found = FENCE.findall(page.read_text(encoding="utf-8"))
    return [text for language, text in found if language in languages]


def prose(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def commands(page):
    """Each command's arguments, and the block that it stands in. A synopsis is no command."""
    return [
        (shlex.split(match[1] or "", comments=True), block)
        for block in blocks(page, "", "sh", "bash", "console")
        for match in COMMAND.finditer(block.replace("\\\n", " "))
        if not re.search(r"SOURCE|LESSON|\[-", match[0])
    ]


def anchors(page):
    titles = re.findall(r"^#+ +(.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.strip().lower()).replace(" ", "-") for title in titles}


def each_page(has_examples):
    pages = [page for page in PAGES if has_examples(page)]
    assert pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def folder(tmp_path, monkeypatch, kernels):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    assert cli.main(["solve", "demo", "--algorithm", "pidfs", "--save", "lecture.jsrun"]) == 0


@each_page(lambda page: True)
def test_links_and_anchors_resolve(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    broken = []
    for link in re.findall(r'(?:\]\(|src=")([^)\s"]+)', text):
        if re.match(r"[a-z]+:", link):
            continue
        name, _, anchor = unquote(link).partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


@each_page(lambda page: True)
def test_the_files_that_a_page_names_exist(page):
    folders = "jsgui|tests|resources|benchmarks|scripts"
    paths = re.findall(rf"(?<=[` ])(?:{folders})/[\w./-]+(?=[` ])", prose(page))
    assert [path for path in paths if path != SETTINGS and not (ROOT / path).exists()] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"\| \[.*?\]\((.*?)\)", prose(ROOT / "README.md").partition("## Manual")[2])
    assert sorted(ROOT / name for name in listed) == sorted(ROOT.glob("docs/**/*.md"))


@each_page(commands)
def test_commands_work(page, folder, capsys, qapp):
    """Those that open a window or run a whole study are only parsed."""
    for arguments, block in commands(page):
        name = arguments[0] if arguments else ""
        if name not in cli.COMMANDS:
            cli.parser_of("window").parse_args(arguments)
            continue
        options = cli.parser_of(name).parse_args(arguments[1:])
        if name == "study" or (name == "lesson" and options.lesson):
            continue
        capsys.readouterr()
        status = cli.main([*arguments, *QUICK.get(name, [])])
        printed = capsys.readouterr()
        assert status == int("infeasible" in block and name == "check"), (arguments, printed.err)
        if name == "check" and block.startswith("$"):
            assert printed.out in block


@each_page(lambda page: blocks(page, "python"))
def test_python_examples_work(page, folder, monkeypatch):
    """A fragment, which does not import jsgui itself, must parse and import what exists."""
    solve = jsgui.solve
    monkeypatch.setitem(vars(jsgui), "solve", lambda *a, **k: solve(*a, **k | {"time_limit": 0.2}))
    monkeypatch.setattr("jsgui.app.launch.show", lambda *arguments, **options: 0)
    for block in blocks(page, "python"):
        tree = ast.parse(block)
        if not re.search("^import jsgui$", block, re.MULTILINE):
            tree.body = [node for node in tree.body if isinstance(node, ast.ImportFrom)]
        exec(compile(tree, page.name, "exec"), {})


def test_the_sample_instances_read_without_a_warning():
    page = ROOT / "docs" / "reference" / "formats.md"
    literals = [line for block in blocks(page, "python") for line in block.splitlines()]
    samples = [block for block in blocks(page, "") if not block.startswith("jsgui")] + literals
    assert samples
    for sample in samples:
        assert open_text(sample).read().warnings == (), sample


def test_the_table_of_forms_has_every_format_and_each_example_is_read_as_its_own():
    page = (ROOT / "docs" / "reference" / "formats.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\|.*\| `([a-z-]+)` \| `(.*<br>.*)` \|$", page, re.MULTILINE)
    assert {name for name, _ in rows} == set(FORMATS)
    for name, example in rows:
        reading = open_text(example.replace("`<br>`", "\n")).read()
        assert reading.format == name, example
        assert all(part.harmless for part in reading.report.unused), example


@pytest.mark.parametrize("name", [*cli.COMMANDS, "window"])
def test_every_option_is_in_the_reference(name):
    page = (ROOT / "docs" / "reference" / "command-line.md").read_text(encoding="utf-8")
    usage = cli.parser_of(name).format_usage()
    options = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", usage)) - {"-h"}
    assert options <= set(re.findall(r"--?[a-z][\w-]*", page))


@pytest.mark.parametrize("name", ["read", "Instance", "solve", "show"])
def test_the_reference_gives_each_public_signature(name):
    page = (ROOT / "docs" / "reference" / "command-line.md").read_text(encoding="utf-8")
    signature = inspect.signature(getattr(jsgui, name))
    plain = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    assert f"`{name}{inspect.Signature(plain)}`".replace("'", '"') in page
