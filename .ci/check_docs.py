"""Checks the manual. Usage: check_docs.py [MIRROR].

It checks the relative links of all Markdown files, and that the Python reference is current. It
then runs the `sh` and `python` blocks of the README and of docs/, each page in a scratch folder.
Run it with a Python that has the package and python/tests/requirements.txt, after `make`.

Each shell command runs alone and must exit 0, unless it ends in a comment with "exits N". A page's
Python blocks run as one program, after its commands. A `text` block straight after a block shows
its output: those lines must be printed, in that order, apart from times and spacing. A line `…`
marks a cut. The line above a block may excuse it:

    <!-- CI skips this block: REASON -->
    <!-- CI skips `COMMAND`: REASON -->

Nothing is built or downloaded. Without a mirror, blocks that need a download are left out, and
output is not compared, since constructions stand in for the published graphs.
"""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "bin" / "rsvp"
# Its commands install things. check-install.sh and check-bare-root.sh try them.
NOT_RUN = {"docs/installing.md"}
COPIED = ["Makefile", ".make", "docs", "results/published/tables"]
LIMIT_SECONDS = 600
LANGUAGES = {"sh": "sh", "bash": "sh", "shell": "sh", "python": "python", "py": "python"}

FENCE = re.compile(r"^ *```(?P<language>\w*)\n(?P<code>.*?)^ *```$", re.MULTILINE | re.DOTALL)
SKIP = re.compile(r"<!-- CI skips (?:this block|`(?P<command>[^`]+)`): \S.* -->")
COMMAND = re.compile(r"^ *[^#\s](?:.*\\\n)*.*", re.MULTILINE)
# A word that may name a family. The value of a rule, such as "brec", does not.
NAME = re.compile(r"-*rule\W+\w+|([\w-]+)")
SHOWN = re.compile(r"\n\n```text\n(.*?)^```$", re.MULTILINE | re.DOTALL)
TIME = re.compile(r"[\d.]+ [µm]?s\b")
LINK = re.compile(r"\]\(([^)\s]+)|(?:src|href)=\"([^\"]+)|^\[[^]]+\]: +(\S+)", re.MULTILINE)

RSVP_WRAPPER = """\
case "$*" in run* | reproduce* | fetch* | *--graph\\ *) set -- "$@" {flags} ;; esac
exec {program} "$@"
"""
# An example that raises an exception on every graph would otherwise only give a warning.
PYTHON_RUNNER = """\
import functools, sys, warnings, rsvp
warnings.simplefilter("error", rsvp.EvaluationWarning)
for name in "evaluate", "pairs":
    setattr(rsvp, name, functools.partial(getattr(rsvp, name), offline=True, mirror=sys.argv[2]))
exec(compile(sys.argv[3], sys.argv[1], "exec"), {"__name__": "__main__"})
"""


@dataclass(frozen=True)
class Example:
    """One shell command, or one block of Python."""

    line: int
    language: str
    code: str
    shown: str = ""  # The output of the block that this ends, as the page has it.


@dataclass(frozen=True)
class Setting:
    """What all pages share."""

    scratch: Path
    mirror: str
    isolation: list[str]
    unavailable: set[str]


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def markdown_files() -> list[str]:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.md"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
    return sorted(name for name in names if (ROOT / name).is_file())


def prose_of(file: Path) -> str:
    """Blanks the blocks of code, so that the other lines keep their numbers."""
    return FENCE.sub(lambda block: "\n" * block[0].count("\n"), file.read_text("utf-8"))


@cache
def anchors_of(file: Path) -> set[str]:
    """Names the headings as GitHub does, where a repeated one gets a number."""
    headings = re.findall(r"^#+ +(.+)", prose_of(file), re.MULTILINE)
    names = Counter(re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings)
    return {f"{name}-{i}" if i else name for name, count in names.items() for i in range(count)}


def broken_links(page: str) -> Iterator[str]:
    prose = re.sub(r"`[^`\n]*`", "", prose_of(ROOT / page))
    for link in LINK.finditer(prose):
        address = link[1] or link[2] or link[3]
        if re.match(r"[a-z]+:", address):
            continue
        path, _, anchor = unquote(address).partition("#")
        target = (ROOT / page).parent / path if path else ROOT / page
        place = f"{page}:{line_at(prose, link.start())}"
        if not target.exists():
            yield f"{place}: there is no file {path}"
        elif anchor and target.suffix == ".md" and anchor not in anchors_of(target):
            yield f"{place}: there is no heading for {address}"


def stale_reference() -> Iterator[str]:
    page, script = "docs/python-reference.md", ".make/python_reference.py"
    current = subprocess.check_output([sys.executable, ROOT / script, "--print"]).decode()
    saved = (ROOT / page).read_text("utf-8")
    if saved != current:
        line = line_at(saved, len(os.path.commonprefix([saved, current])))
        yield f"{page}:{line}: this differs from the docstrings; run python3 {script}"


def examples_of(page: str, unavailable: set[str]) -> Iterator[Example]:
    text = (ROOT / page).read_text("utf-8")
    for block in FENCE.finditer(text):
        language = LANGUAGES.get(block["language"])
        skip = SKIP.fullmatch(text[: block.start()].rstrip().rpartition("\n")[2])
        if language is None or (skip and not skip["command"]):
            continue
        after = SHOWN.match(text, block.end())
        shown = after[1] if after else ""
        if unavailable & set(NAME.findall(block["code"])):
            print(f"{page}:{line_at(text, block.start())}: left out, since it needs a mirror")
        elif language == "python":
            yield Example(line_at(text, block.start("code")), language, block["code"], shown)
        else:
            commands = [
                Example(line_at(text, command.start()), language, command[0])
                for command in COMMAND.finditer(text, *block.span("code"))
                if not skip or command[0].partition("#")[0].strip() != skip["command"]
            ]
            yield from commands[:-1]
            yield replace(commands[-1], shown=shown)


def plain_lines(text: str) -> Iterator[str]:
    """Leaves out what depends on times: they set the widths of columns and of their rules."""
    for line in TIME.sub("TIME", text).splitlines():
        if line.strip("-… "):
            yield " ".join(line.split())


def first_unprinted(shown: str, output: str) -> str | None:
    printed = plain_lines(output)
    return next((line for line in plain_lines(shown) if line not in printed), None)


def network_isolation() -> list[str]:
    """Finds a prefix that runs a command without a network, if this system allows one."""
    for prefix in ["unshare", "--net"], ["unshare", "--net", "--map-root-user"]:
        if subprocess.run([*prefix, "true"], capture_output=True, check=False).returncode == 0:
            return prefix
    return []


def families_without_construction() -> set[str]:
    catalog = (ROOT / "datasets" / "catalog").glob("*.json")
    keys = {file.stem: json.loads(file.read_bytes()).keys() for file in catalog}
    return {"tu", *(family for family in keys if "construction" not in keys[family])}


def write_script(file: Path, body: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(f"#!/bin/sh\n{body}")
    file.chmod(0o755)


def make_clone(folder: Path, mirror: str) -> dict[str, str]:
    """Lays out what the examples use of a built clone. Returns their environment."""
    for name in COPIED:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / name)
    tools = folder / "build" / "bin"
    flags = shlex.join(["--offline", *(["--mirror", mirror] if mirror else [])])
    program = shlex.quote(str(PROGRAM))
    write_script(tools / "rsvp", RSVP_WRAPPER.format(flags=flags, program=program))
    make = shlex.quote(shutil.which("make") or "/usr/bin/make")
    write_script(tools / "make", f'exec {make} --assume-old=all PACKAGES=no "$@"\n')
    # The Makefile would take variables such as MIRROR and OUT from a larger environment.
    return {
        "PATH": os.pathsep.join([str(tools), str(Path(sys.executable).parent), os.environ["PATH"]]),
        "HOME": str(folder),
        "TMPDIR": str(folder),
        "LANG": "C.UTF-8",
        # libcurl refuses this scheme before it connects, which covers scripts that import rsvp.
        "all_proxy": "offline://none",
    }


def run(words: list[str], folder: Path, environment: dict[str, str]) -> tuple[int, str]:
    """Returns the exit status and the end of the output."""
    with subprocess.Popen(
        words, cwd=folder, env=environment, start_new_session=True, errors="replace",
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
    ) as process:
        try:
            output = process.communicate(timeout=LIMIT_SECONDS)[0]
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            output = process.communicate()[0] + f"\nIt was stopped after {LIMIT_SECONDS} s."
    return process.returncode, output


def first_crash(folder: Path) -> str | None:
    """A run survives a program that crashes, and only its records show that."""
    for records in [*folder.rglob("pairs.jsonl"), *folder.rglob("graphs.jsonl")]:
        for line in records.read_bytes().splitlines():
            for method, result in json.loads(line).get("results", {}).items():
                if result.get("status") == "crashed":
                    return f"{method} crashed: {result['reason']}"
    return None


def python_program(blocks: list[Example]) -> str:
    """Joins the blocks so that each line has the number that it has on its page."""
    program = ""
    for block in blocks:
        program += "\n" * (block.line - 1 - program.count("\n")) + block.code
    return program


def first_failure(page: str, examples: list[Example], setting: Setting) -> str | None:
    """Stops at a failure, since later examples may need what the earlier ones write."""
    folder = setting.scratch / page.replace("/", "-")
    environment = make_clone(folder, setting.mirror)
    printed = ""
    for command in (one for one in examples if one.language == "sh"):
        words = [*setting.isolation, "bash", "-e", "-o", "pipefail", "-c", command.code]
        status, output = run(words, folder, environment)
        promise = re.search(r"#.*\bexits (\d+)", command.code)
        expected = int(promise[1]) if promise else 0
        if status != expected:
            return f"{page}:{command.line}: exits {status}, not {expected}\n{output[-2000:]}"
        if crash := first_crash(folder):
            return f"{page}:{command.line}: {crash}"
        printed += output
        if setting.mirror and (line := first_unprinted(command.shown, printed)):
            return f"{page}:{command.line}: does not print {line!r}\n{printed[-4000:]}"
        if command.shown:
            printed = ""
    blocks = [one for one in examples if one.language == "python"]
    if blocks:
        words = [sys.executable, "-c", PYTHON_RUNNER, page, setting.mirror, python_program(blocks)]
        status, output = run([*setting.isolation, *words], folder, environment)
        if status != 0:
            lines = re.findall(rf'File "{re.escape(page)}", line (\d+)', output)
            return f"{page}:{lines[-1] if lines else blocks[0].line}: fails\n{output[-2000:]}"
        shown = "".join(block.shown for block in blocks)
        if setting.mirror and (line := first_unprinted(shown, output)):
            return f"{page}:{blocks[0].line}: does not print {line!r}\n{output[-4000:]}"
    return None


def check_examples(page: str, setting: Setting) -> str | None:
    examples = list(examples_of(page, setting.unavailable))
    if not examples:
        return None
    start = time.monotonic()
    failure = first_failure(page, examples, setting)
    print(f"{page}: {len(examples)} examples, {time.monotonic() - start:.0f} s", flush=True)
    return failure


def main() -> None:
    if len(sys.argv) > 2 or not all(Path(word).is_dir() for word in sys.argv[1:]):
        sys.exit(__doc__)
    mirror = str(Path(sys.argv[1]).resolve()) if sys.argv[1:] else ""
    files = markdown_files()
    failures = [fault for file in files for fault in broken_links(file)] + list(stale_reference())
    pages = [one for one in files if re.match(r"README|docs/", one) and one not in NOT_RUN]
    # --graph names published graphs.
    unavailable = set() if mirror else {"--graph", *families_without_construction()}
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        setting = Setting(Path(scratch), mirror, network_isolation(), unavailable)
        failures += filter(None, pool.map(lambda page: check_examples(page, setting), pages))
    if failures:
        sys.exit("\n".join(failures))
    print("The manual's links, examples, outputs and Python reference hold.")


if __name__ == "__main__":
    main()
