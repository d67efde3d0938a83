"""Builds the wheel that runs wherever glibc 2.28 does. Usage: bundle.py WORK DESTINATION [FLAG...]

It runs in the environment of wheel-environment.yml, and passes the flags on to CMake.
"""

import os
import platform
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import lief
from licences import ENVIRONMENT, add_licences

PLATFORM = f"manylinux_2_28_{platform.machine()}"

# Two of conda-forge's libraries import one function each that the oldest systems lack. rsvp never
# reaches either call, so `abort` stands in.
TOO_NEW_IMPORTS = {
    # This is for an array of more than 2^63 bytes, and bliss counts in 32 bits.
    "libbliss.so": "_ZSt28__throw_bad_array_new_lengthv",
    # This is for half-precision floats.
    "libhwy.so": "__extendhfdf2",
}

LINKING = [
    # Our C++ runtime is newer than the system's, so it is linked in and kept apart from any other.
    "-static-libstdc++",
    "-Wl,--exclude-libs,ALL,-Bsymbolic",
    # Before glibc 2.34, threads are a library of their own, which that runtime needs.
    "-Wl,--no-as-needed",
    "-lpthread",
    "-Wl,--as-needed,--allow-shlib-undefined",
]


def run_module(name: str, *arguments: object) -> None:
    if subprocess.call([sys.executable, "-m", name, *map(str, arguments)]) != 0:
        sys.exit(f"There is no wheel, because {name} failed.")


def import_abort_for(function: str, path: Path) -> None:
    library = lief.ELF.parse(path)
    assert library is not None
    symbol = library.get_dynamic_symbol(function)
    if symbol is None:
        return
    assert symbol.symbol_version and symbol.symbol_version.symbol_version_auxiliary
    version = str(symbol.symbol_version.symbol_version_auxiliary.name)
    symbol.name = "abort"
    symbol.symbol_version.as_global()
    for requirement in list(library.symbols_version_requirement):
        if requirement.remove_aux_requirement(version) and not requirement.get_auxiliary_symbols():
            library.remove_version_requirement(requirement.name)
    path.unlink()  # The file is a hard link into the package cache.
    library.write(str(path))


def use_environment() -> None:
    libraries = ENVIRONMENT / "lib"
    os.environ.update(
        PATH=f"{ENVIRONMENT / 'bin'}:{os.environ['PATH']}",
        CXX=f"{platform.machine()}-conda-linux-gnu-c++",
        CXXFLAGS="",
        CMAKE_PREFIX_PATH=str(ENVIRONMENT),
        PKG_CONFIG_PATH="",
        LDFLAGS=shlex.join([*LINKING, f"-L{libraries}", f"-Wl,-rpath-link,{libraries}"]),
    )


def main(work: Path, destination: Path, flags: list[str]) -> None:
    use_environment()
    for name, function in TOO_NEW_IMPORTS.items():
        import_abort_for(function, (ENVIRONMENT / "lib" / name).resolve())
    stages = work / "stages"
    shutil.rmtree(stages, ignore_errors=True)
    # auditwheel would leave Expat to the system, whose copy may lack functions that we use.
    flags = [*flags, f"-DEXPAT_LIBRARY={ENVIRONMENT / 'lib/libexpat.a'}", "-DIconv_IS_BUILT_IN=OFF"]
    run_module(
        "pip", "wheel", "--quiet", ".", "--no-deps", "--no-build-isolation",
        "--wheel-dir", stages / "plain", f"--config-settings=build-dir={work / 'objects'}",
        f"--config-settings=cmake.args={';'.join(flags)}",
    )
    run_module(
        "auditwheel", "repair", "--plat", PLATFORM, "--only-plat",
        "--wheel-dir", stages / "repaired", *(stages / "plain").iterdir(),
    )
    run_module("wheel", "unpack", "--dest", stages / "open", *(stages / "repaired").iterdir())
    (unpacked,) = (stages / "open").iterdir()
    add_licences(unpacked)
    destination.mkdir(exist_ok=True)
    for older in destination.glob("rsvp_graph-*.whl"):
        older.unlink()
    run_module("wheel", "pack", "--dest-dir", destination, unpacked)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
