"""Checks that includes point one way. docs/internals/architecture.md has the picture."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent

# Each folder may include those before it.
LAYERS = [
    "rsvp",
    "baselines",
    "datasets",
    "harness/jobs",
    "harness/methods",
    "harness/outside",
    "harness/results",
    "harness/classes",
    "harness/report",
    "harness/run",
    "harness/cli",
    "harness/bench",
    "python",
]
# These may not include all that comes before them.
FORBIDDEN = {
    "rsvp/checker/": ("rsvp/engine/", "rsvp/signature/", "rsvp/io/"),
    "rsvp/signature/": ("rsvp/engine/", "rsvp/checker/", "rsvp/io/"),
    "rsvp/io/": ("rsvp/engine/", "rsvp/checker/", "rsvp/signature/"),
    "datasets/": ("baselines/",),
    "harness/jobs/": ("baselines/", "datasets/"),
}


def layer_of(path: str) -> int:
    for place, layer in enumerate(LAYERS):
        if path.startswith(layer + "/"):
            return place
    sys.exit(f"{path} is in no layer; add its folder to {Path(__file__).name}")


def faults_in(path: str) -> list[str]:
    own_layer = layer_of(path)
    banned = next((ban for folder, ban in FORBIDDEN.items() if path.startswith(folder)), ())
    headers = re.findall(r'^#include "(.*)"', (ROOT / path).read_text(), re.MULTILINE)
    return [
        f"{path} must not include {header}"
        for header in headers
        if layer_of(header) > own_layer or header.startswith(banned)
    ]


def main() -> None:
    modules = {layer.partition("/")[0] for layer in LAYERS}
    sources = [path for module in modules for path in (ROOT / module).rglob("*.[ch]pp")]
    names = sorted(path.relative_to(ROOT).as_posix() for path in sources)
    faults = [fault for name in names if "/tests/" not in name for fault in faults_in(name)]
    if faults:
        sys.exit("\n".join(faults))
    print("All includes point one way.")


if __name__ == "__main__":
    main()
