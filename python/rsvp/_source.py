"""What a function is made of, so that a resumed run can tell whether it has changed."""

import contextlib
import dis
import hashlib
import sys
import sysconfig
import types
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cloudpickle

LONGEST_PATH = 4096
# cloudpickle gives each class that it stores a random id.
CLASS_IDS = getattr(cloudpickle.cloudpickle, "_DYNAMIC_CLASS_TRACKER_BY_ID", {})


class Hasher(cloudpickle.CloudPickler):  # type: ignore[misc]
    """Pickles into a digest, in a way that is the same in every process.

    Attributes:
        lines: An import for each module that the value needs, and its strings, which may be paths.
    """

    def __init__(self, lines: set[str]) -> None:
        self.hash = hashlib.sha256()
        self.lines = lines
        super().__init__(types.SimpleNamespace(write=self.hash.update))

    def digest_of(self, value: Any) -> bytes:
        self.dump(value)
        return self.hash.digest()

    def persistent_id(self, value: Any) -> Any:
        """What is stored in place of a value, or None for the value itself."""
        if type(value) is str:
            if len(value) < LONGEST_PATH and value.isprintable():
                self.lines.add(value)
            # As new bytes, a string is stored alike whether or not it is shared.
            return b"" if value in CLASS_IDS else b"s" + value.encode(errors="surrogatepass")
        if isinstance(value, Path):
            self.lines.add(str(value))
        if type(value) in (set, frozenset):
            return type(value), sorted(Hasher(self.lines).digest_of(item) for item in value)
        if isinstance(value, types.CodeType):
            self.lines.update(f"import {name}" for name in imports_of(value))
            names = value.co_names, value.co_varnames, value.co_freevars
            tables = value.co_code, getattr(value, "co_exceptiontable", b"")
            return tuple(map(list, (tables, names, value.co_consts)))
        if isinstance(value, types.ModuleType):
            self.lines.add(f"import {value.__name__}")
        elif isinstance(value, type | types.FunctionType | types.BuiltinFunctionType):
            self.lines.add(f"import {value.__module__}")
        if "torch" in sys.modules and isinstance(value, sys.modules["torch"].Tensor):
            # Its own pickle has its address in memory.
            numbers = value.detach().cpu().to_dense().contiguous().flatten()
            data = numbers.view(sys.modules["torch"].uint8).numpy().tobytes()
            return str(value.dtype), list(value.shape), data
        return None

    def reducer_override(self, value: Any) -> Any:
        reduced = super().reducer_override(value)
        if isinstance(value, types.FunctionType) and reduced is not NotImplemented:
            # Where its module lies, and which others are loaded, is no part of a function.
            attributes, slots = reduced[2]
            slots.pop("_cloudpickle_submodules", None)
            return list, (), None, iter([value.__code__, attributes, slots])
        return reduced


def imports_of(code: types.CodeType) -> Iterator[str]:
    return (step.argval for step in dis.get_instructions(code) if step.opname == "IMPORT_NAME")


def is_standard(folder: str) -> bool:
    is_of_packages = "site-packages" in folder or "dist-packages" in folder
    return not is_of_packages and Path(folder).is_relative_to(sysconfig.get_path("stdlib"))


@contextlib.contextmanager
def own_modules_by_value() -> Iterator[None]:
    """A module that is not installed may hold what its file does not, such as trained weights."""
    modules = []
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__") or ""
        is_own = Path(file).is_absolute() and "-packages" not in file and not is_standard(file)
        is_listed = name in cloudpickle.list_registry_pickle_by_value()
        if is_own and module.__name__ == name and not name.startswith("rsvp") and not is_listed:
            modules.append(module)
            cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def source_of(function: Any, runs_here: bool) -> dict[str, Any]:
    """The digest of its code and data, and what the program needs to find its files."""
    lines: set[str] = set()
    try:
        with own_modules_by_value() if runs_here else contextlib.nullcontext():
            digest = Hasher(lines).digest_of((sys.version_info[:2], function)).hex()
    except Exception:
        digest = uuid.uuid4().hex  # Nothing can show that it is unchanged.
    folders = [folder or "." for folder in sys.path if not is_standard(folder)]
    return {"digest": digest, "text": "\n".join(sorted(lines)), "search_path": folders}
