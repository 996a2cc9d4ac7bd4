"""Runs the examples of the README and the docs, each page in a scratch folder that holds a copy of `ontologies/`.

Blocks marked `python` run from top to bottom in one namespace; a line `EXPRESSION  # VALUE` whose comment is a Python
literal must give that value. In blocks marked `console`, a line that starts with `$ dlreasoner` runs in a shell, and
must print the lines that follow it, in which `...` matches anything.
"""

import ast
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)[^\n]*\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
SHELL_FUNCTION = f'dlreasoner() {{ {shlex.quote(sys.executable)} -m dlreasoner_cli "$@"; }}\n'


def run_page(text, name):
    namespace = {"__name__": "__docs__"}
    for block in BLOCK.finditer(text):
        indent, language, body = block.groups()
        body = re.sub(f"(?m)^{indent}", "", body)
        if language == "python":
            run_python("\n" * text.count("\n", 0, block.start(3)) + body, name, namespace)
        elif language == "console":
            for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE):
                if command.startswith("dlreasoner"):
                    run_command(command, expected)


def run_python(source, name, namespace):
    lines = source.encode().splitlines()
    for statement in ast.parse(source, name).body:
        comment = lines[statement.end_lineno - 1][statement.end_col_offset :].decode().strip().removeprefix("#")
        if isinstance(statement, ast.Expr) and (stated := literal(comment.strip())):
            value = eval(compile(ast.Expression(statement.value), name, "eval"), namespace)
            assert value == stated[0], f"{name}:{statement.lineno}"
        else:
            exec(compile(ast.Module([statement], []), name, "exec"), namespace)


def literal(text):
    try:
        return [ast.literal_eval(text)]
    except (ValueError, SyntaxError):
        return []


def run_command(command, expected):
    result = subprocess.run(["sh", "-c", SHELL_FUNCTION + command], capture_output=True, encoding="utf-8", timeout=300)
    report = f"$ {command}\n{result.stdout}{result.stderr}"
    assert result.returncode in (0, 1) and "Traceback" not in result.stderr, report
    # A line of `...` alone also matches no line at all.
    lines = [line.rstrip() for line in expected.rstrip().splitlines()]
    pattern = "".join(".*?" if line == "..." else re.escape(line + "\n").replace(r"\.\.\.", ".*?") for line in lines)
    printed = "".join(line.rstrip() + "\n" for line in result.stdout.rstrip().splitlines())
    assert re.fullmatch(pattern, printed, re.DOTALL), report


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "ontologies", tmp_path / "ontologies")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, scratch):
    run_page(page.read_text(encoding="utf-8"), str(page))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!\w+:|#)([^)#\s]+)", prose)
    assert [target for target in targets if not os.path.exists(page.parent / target)] == []


@pytest.mark.parametrize(
    "page",
    [
        "```python\n1 + 1  # 3\n```",
        "```console\n$ dlreasoner --version\ndlreasoner x...\n```",
        "```console\n$ dlreasoner classify absent.ofn\n...\n```",
    ],
)
def test_a_wrong_example_is_noticed(page, scratch):
    with pytest.raises(AssertionError):
        run_page(page, "page")
