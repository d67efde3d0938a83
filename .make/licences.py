"""Gives an unpacked wheel the licence of everything in it, from the conda packages' own records."""

import json
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

ENVIRONMENT = Path(sys.prefix)

# These leave no file of their own in the wheel, but their code is in its program or its module.
COMPILED_IN = ["cli11", "expat", "libstdcxx-devel_linux-64", "nauty", "nlohmann_json", "xxhash"]
# Where a package offers a choice of licences, the wheel takes this one.
CHOICES = {"gmp": "LGPL-3.0-or-later", "libhwy": "Apache-2.0"}
# Licences cite these texts, which their packages leave out.
CITED_TEXTS = {
    "Apache-2.0.txt": ("openssl", "LICENSE.txt"),
    "GPL-3.0.txt": ("binutils_impl_linux-64", "COPYING3"),
}
GCC_EXCEPTION = ENVIRONMENT / "share/licenses/libstdc++/RUNTIME.LIBRARY.EXCEPTION"
# nauty's library holds cliquer, which is under the GPL, and the linker must leave it out.
CLIQUER_MESSAGE = b"cliquer file %s"


@dataclass(frozen=True, order=True)
class Package:
    name: str
    version: str
    build: str
    licence: str
    texts: Path
    files: tuple[str, ...]


def installed_packages() -> dict[str, Package]:
    records = [json.loads(path.read_text()) for path in ENVIRONMENT.glob("conda-meta/*.json")]
    return {
        record["name"]: Package(
            record["name"],
            record["version"],
            record["build"],
            CHOICES.get(record["name"], record.get("license", "")),
            Path(record["extracted_package_dir"]) / "info" / "licenses",
            tuple(record["files"]),
        )
        for record in records
    }


def owner_of(library: Path, packages: dict[str, Package]) -> Package:
    """auditwheel puts a hash into each library's name."""
    path = "lib/" + re.sub(r"-[0-9a-f]{8}(?=\.)", "", library.name, count=1)
    for package in packages.values():
        if path in package.files:
            return package
    sys.exit(f"{library.name} comes from no package of the wheel's environment")


def refuse_gpl(unpacked: Path, bundled: list[Package]) -> None:
    for package in bundled:
        if not package.licence or re.search(r"\bA?GPL(?!\S* WITH GCC-exception)", package.licence):
            sys.exit(f"the wheel may not hold {package.name}: its licence is {package.licence!r}")
    if CLIQUER_MESSAGE not in (ENVIRONMENT / "lib/libnauty.a").read_bytes():
        sys.exit("nauty has changed, and the test for cliquer no longer finds it there")
    for path in unpacked.rglob("*"):
        if path.is_file() and CLIQUER_MESSAGE in path.read_bytes():
            sys.exit(f"{path.name} holds cliquer, which is under the GPL")


def copy_texts(folder: Path, bundled: list[Package], packages: dict[str, Package]) -> None:
    for package in bundled:
        if "GCC-exception" in package.licence:
            (folder / package.name).mkdir(parents=True)
            shutil.copy(GCC_EXCEPTION, folder / package.name)
        elif package.texts.is_dir():
            shutil.copytree(package.texts, folder / package.name)
        else:
            sys.exit(f"the package cache has lost {package.name}; delete {ENVIRONMENT}")
    for name, (owner, text) in CITED_TEXTS.items():
        shutil.copy(packages[owner].texts / text, folder / name)
    (folder / "SOURCES.txt").write_text(
        "The wheel holds code from these conda-forge packages. The recipe in each package names\n"
        "its source. The shared libraries are separate files, which you may replace. Their names\n"
        "and search paths are changed, and bliss and Highway import `abort` in place of one\n"
        "function each: see .make/bundle.py in the source of rsvp.\n\n"
        + "".join(f"{one.name} {one.version} {one.build}: {one.licence}\n" for one in bundled)
    )


def add_licences(unpacked: Path) -> None:
    packages = installed_packages()
    owners = {owner_of(library, packages) for library in unpacked.glob("*.libs/*")}
    bundled = sorted(owners | {packages[name] for name in COMPILED_IN})
    refuse_gpl(unpacked, bundled)
    (information,) = unpacked.glob("*.dist-info")
    licences = information / "licenses"
    copy_texts(licences / "bundled", bundled, packages)

    terms = sorted({"MIT", *(package.licence for package in bundled)})
    terms = [f"({term})" if " OR " in term else term for term in terms]
    texts = sorted(path for path in licences.glob("bundled/**/*") if path.is_file())
    lines = [f"License-Expression: {' AND '.join(terms)}\n"]
    lines += [f"License-File: {path.relative_to(licences)}\n" for path in texts]
    metadata = information / "METADATA"
    head, own_licence, rest = metadata.read_text().partition("License-Expression: MIT\n")
    assert own_licence, "pyproject.toml names another licence"
    metadata.write_text(head + "".join(lines) + rest)
