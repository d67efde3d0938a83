"""Writes docs/python-reference.md from the docstrings. Usage: python_reference.py [--print].

It parses the package and does not import it, so it needs no build. The docstrings are in Google's
style: paragraphs, and then the sections `Args:` and `Attributes:`.
"""

import ast
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = ROOT / "python" / "rsvp"
PAGE = ROOT / "docs" / "python-reference.md"
COLUMNS = 100
MADE_BY_USERS = {"DataSet"}  # The other types are returned or raised, so they get no signature.
SECTIONS = {"Args:": "Argument", "Attributes:": "Attribute"}
OPENING = """\
# Python reference

<!-- .make/python_reference.py writes this page. Edit the docstrings in python/rsvp, and run it. -->

This page has every public name of the package `rsvp`. [Python](python.md) has examples and the
kinds of graph, and the [glossary](methods.md#terms) explains the terms."""

Definition = ast.FunctionDef | ast.ClassDef


def statements_of(module: str) -> list[ast.stmt]:
    return ast.parse((PACKAGE / f"{module}.py").read_text("utf-8")).body


def public_definitions() -> list[Definition]:
    """Finds what `__init__` imports from the package's own modules. Functions come first."""
    found = [
        node
        for statement in statements_of("__init__")
        if isinstance(statement, ast.ImportFrom) and statement.level and statement.module
        for node in statements_of(statement.module)
        if isinstance(node, Definition) and node.name in (one.name for one in statement.names)
    ]
    return sorted(found, key=lambda node: (isinstance(node, ast.ClassDef), node.name))


def member_name(member: ast.FunctionDef) -> str:
    is_property = "property" in map(ast.unparse, member.decorator_list)
    return member.name if is_property else f"{member.name}({', '.join(parameters_of(member))})"


def paragraphs_of(node: Definition) -> list[str]:
    docstring = ast.get_docstring(node)
    if not docstring:
        sys.exit(f"{node.name} is public, but has no docstring")
    return docstring.split("\n\n")


def one_line(text: str) -> str:
    return " ".join(text.split())


def as_markdown(paragraph: str) -> str:
    """Makes a section into a table, and leaves any other paragraph as it is."""
    title, _, body = paragraph.partition("\n")
    if title not in SECTIONS:
        return paragraph
    entries = (entry.split(": ", 1) for entry in re.split(r"\n(?=\S)", textwrap.dedent(body)))
    return table(SECTIONS[title], [(name, text) for name, text in entries])


def table(heading: str, entries: list[tuple[str, str]]) -> str:
    rows = [f"| `{name}` | " + one_line(text).replace("|", r"\|") + " |" for name, text in entries]
    return "\n".join([f"| {heading} | Meaning |", "|---|---|", *rows])


def parameter(name: str, default: ast.expr | None) -> str:
    return name if default is None else f"{name}={ast.unparse(default)}"


def parameters_of(function: ast.FunctionDef) -> list[str]:
    """Leaves out the annotations, most of which name private aliases."""
    given = function.args
    defaults = [None] * (len(given.args) - len(given.defaults)) + given.defaults
    listed = [parameter(one.arg, value) for one, value in zip(given.args, defaults, strict=True)]
    if given.vararg or given.kwonlyargs:
        listed.append(f"*{given.vararg.arg if given.vararg else ''}")
    listed += map(parameter, (one.arg for one in given.kwonlyargs), given.kw_defaults)
    if given.kwarg:
        listed.append(f"**{given.kwarg.arg}")
    return [one for one in listed if one != "self"]


def signature(name: str, parameters: list[str], returns: ast.expr | None = None) -> str:
    # Lines break between parameters, and never within the returned type.
    result = f" -> {ast.unparse(returns)}".replace(" ", "\0") if returns else ""
    text = f"rsvp.{name}({', '.join(parameters)}){result}"
    lines = textwrap.fill(text, COLUMNS, subsequent_indent="    ", break_on_hyphens=False)
    return "```pyi\n" + lines.replace("\0", " ") + "\n```"


def describe_function(function: ast.FunctionDef) -> Iterator[str]:
    yield signature(function.name, parameters_of(function), function.returns)
    yield from map(as_markdown, paragraphs_of(function))


def describe_class(node: ast.ClassDef) -> Iterator[str]:
    fields = [one for one in node.body if isinstance(one, ast.AnnAssign)]
    if node.name in MADE_BY_USERS:
        parameters = [parameter(ast.unparse(one.target), one.value) for one in fields]
        yield signature(node.name, parameters)
    yield from map(as_markdown, paragraphs_of(node))
    if node.bases:
        yield f"It is a `{ast.unparse(node.bases[0])}`."
    members = [one for one in node.body if isinstance(one, ast.FunctionDef) and one.name[0] != "_"]
    documented = [one for one in members if ast.get_docstring(one)]
    entries = [(member_name(one), " ".join(paragraphs_of(one))) for one in documented]
    if entries:
        yield table("Property or method", entries)


def page() -> str:
    definitions = public_definitions()
    parts = [OPENING]
    for title, kind in ("Functions", ast.FunctionDef), ("Types", ast.ClassDef):
        parts.append(f"## {title}")
        for node in (one for one in definitions if isinstance(one, kind)):
            parts.append(f"### `{node.name}`")
            if isinstance(node, ast.ClassDef):
                parts += describe_class(node)
            else:
                parts += describe_function(node)
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    if sys.argv[1:] == ["--print"]:
        sys.stdout.buffer.write(page().encode())
    elif sys.argv[1:]:
        sys.exit(__doc__)
    else:
        PAGE.write_text(page(), "utf-8")
