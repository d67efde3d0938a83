"""Python's values as text, which is how C++ compares labels. Equal values get equal texts.

Strings and numbers are spelled as in files, so a graph and its file have one digest. Stored digests
depend on these spellings.
"""

import ast
import dataclasses
import datetime
import enum
import functools
import math
import numbers
import unicodedata
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from pathlib import PurePath
from typing import Any, Literal
from uuid import UUID, uuid4

import numpy as np

from ._arrays import as_array, is_array

# A noncharacter. It starts the spelling of whatever a file has no spelling for.
MARK = "\ufdd0"

# A list is numbers that C++ spells as it does a file's. None is a missing label.
Text = str | list[str] | None


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | numbers.Number)


def number_text(number: Any) -> str:
    if isinstance(number, complex):
        if number.imag:
            return f"{MARK}{number_text(number.real)}+{number_text(number.imag)}j"
        number = number.real
    if isinstance(number, float | Decimal) and (number != number or abs(number) == math.inf):
        return str(float(number))
    numerator, denominator = number.as_integer_ratio()
    if denominator == 1 and numerator.bit_length() < 10_000:
        return str(numerator)
    if abs(number) < 2**53 and float(number) == number:
        return repr(float(number))
    return f"{MARK}{numerator:x}/{denominator:x}"


def parse_numbers(text: str) -> list[int | float] | None:
    """The numbers that this text is the spelling of, if it is one."""
    try:
        parsed = [int(one) if one.lstrip("-").isdigit() else float(one) for one in text.split(",")]
    except ValueError:
        return None
    return parsed if ",".join(map(number_text, parsed)) == text else None


@functools.lru_cache(maxsize=4096)
def string_text(string: str) -> str:
    """The string itself, unless that would be the spelling of another value."""
    try:
        string.encode()
        is_taken = MARK in string or parse_numbers(string) is not None
        if string.startswith("(") and not is_taken:
            value = ast.literal_eval(string)
            is_taken = isinstance(value, tuple) and Speller().nested_text(value) == string
    except UnicodeEncodeError:
        is_taken = True
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        is_taken = False
    return MARK + ascii(string) if is_taken else string


class Speller:
    """Spells the labels of graphs that are compared with each other.

    Args:
        beside: `arrays` makes a list or tuple of numbers equal to the array of them, as `==` does.
            `text` compares as files do, which cannot tell 1 from "1".
        takes_any_object: Whether to number objects that have no spelling, by their `==`. Such
            numbers mean nothing to another Speller.
    """

    def __init__(
        self, beside: Literal["arrays", "text"] | None = None, takes_any_object: bool = False
    ) -> None:
        self.beside = beside
        self.takes_any_object = takes_any_object
        self.hashable: dict[Any, int] = {}
        self.unhashable: list[Any] = []
        self.values: dict[Any, dict[Any, Any]] = {}
        self.own_mark = ""  # It starts those numbers, if they may meet another Speller's.
        self.fallback: Speller | None = None
        self.of_rows: dict[Any, dict[bytes, Text]] = {}  # By attribute, type and shape.

    def texts(self, labels: Iterable[Any], name: Any) -> list[Text]:
        """Keeps a label for each text in `values`, under the name of its attribute."""
        if isinstance(labels, np.ndarray) and labels.dtype.kind in "biuf" and labels.size:
            # Most rows of a data set's features are repeats, and spelling one takes long.
            known = self.of_rows.setdefault((name, labels.dtype, labels.shape[1:]), {})
            rows = np.ascontiguousarray(labels).reshape(len(labels), -1)
            keys = rows.view(f"V{rows.nbytes // len(rows)}").ravel().tolist()
            if new := set(keys).difference(known):
                for place, key in enumerate(keys):
                    if key in new and key not in known:
                        known[key] = self.texts([labels[place].copy()], name)[0]
            return list(map(known.__getitem__, keys))
        listed = list(labels)
        are_plain = self.beside != "text" and set(map(type, listed)) == {int}
        are_plain = are_plain and max(map(abs, listed)) < 2**64
        texts: list[Text] = list(map(str if are_plain else self.text, listed))
        spelled = zip(texts, listed, strict=True)
        values = self.values.setdefault(name, {})
        values.update(spelled if are_plain else (one for one in spelled if isinstance(one[0], str)))
        return texts

    def texts_of_anything(self, labels: Iterable[Any], name: Any) -> list[Text]:
        """For an attribute that need not count. What has no lasting text gets one that is equal to
        no other Speller's."""
        listed = labels if isinstance(labels, np.ndarray) else list(labels)
        try:
            return self.texts(listed, name)
        except TypeError:
            if self.fallback is None:
                self.fallback = Speller(self.beside, takes_any_object=True)
                self.fallback.own_mark = uuid4().hex
            return self.fallback.texts(listed, name)

    def text(self, value: Any) -> Text:
        is_row = is_array(value)
        if is_row:
            value = as_array(value).tolist()
        if value is None:
            return None
        if self.beside == "text":
            try:
                return text_in_a_file(value)
            except (TypeError, UnicodeEncodeError):
                pass
        if isinstance(value, str):
            return string_text(str.__str__(value))
        if is_number(value):
            return number_text(value)
        is_row |= self.beside == "arrays" and isinstance(value, list | tuple)
        is_list = is_row or (isinstance(value, list) and len(value) > 1)
        if is_list and isinstance(value, list | tuple) and value and all(map(is_number, value)):
            return ",".join(map(number_text, value))
        return self.nested_text(value)

    def nested_text(self, value: Any) -> str:
        """As `repr` gives it for a tuple of strings and integers. Anything else has the mark."""
        if is_array(value):
            value = as_array(value).tolist()
        if value is None:
            return "None"
        if isinstance(value, str):
            return str.__repr__(value)
        if is_number(value):
            text = number_text(value)
            return MARK + text if text in ("nan", "inf", "-inf") else text
        if isinstance(value, tuple):
            return "(" + ", ".join(map(self.nested_text, value)) + "," * (len(value) == 1) + ")"
        return MARK + self.marked_text(value)

    def marked_text(self, value: Any) -> str:
        if isinstance(value, list):
            return "[" + ", ".join(map(self.nested_text, value)) + "]"
        if isinstance(value, bytes | bytearray | memoryview):
            return repr(bytes(value))
        if isinstance(value, Set):
            return "set(" + ", ".join(sorted(map(self.nested_text, value))) + ")"
        if isinstance(value, Mapping):
            return "dict(" + ", ".join(sorted(map(self.nested_text, value.items()))) + ")"
        if isinstance(value, range):
            return "range" + self.nested_text((len(value), *value[:2]))
        if isinstance(value, datetime.datetime):
            is_aware = value.utcoffset() is not None
            return (value.astimezone(datetime.timezone.utc) if is_aware else value).isoformat()
        if type(value) in (datetime.date, datetime.timedelta, UUID):
            return repr(value)
        if isinstance(value, PurePath):
            return "path" + ascii(value.parts)
        kind = f"{type(value).__module__}.{type(value).__qualname__}"
        if self.takes_any_object:
            return self.own_mark + self.numbered(value)
        if isinstance(value, enum.Enum):
            return f"{kind}({value.name or value.value})"
        if dataclasses.is_dataclass(value) and type(value).__eq__ is not object.__eq__:
            fields = (one.name for one in dataclasses.fields(value) if one.compare)
            return kind + self.nested_text(tuple(getattr(value, name) for name in fields))
        raise TypeError(
            f"a label of the type {kind} has no lasting text, so only compare and is_isomorphic "
            "take it"
        )

    def numbered(self, value: Any) -> str:
        try:
            return f"object {self.hashable.setdefault(value, len(self.hashable))}"
        except TypeError:
            if value not in self.unhashable:
                self.unhashable.append(value)
            return f"unhashable object {self.unhashable.index(value)}"


def text_in_a_file(value: Any) -> Text:
    """Raises TypeError for what is not a string, a number or a sequence of them."""

    def plain(item: Any) -> Any:
        if isinstance(item, enum.Enum):
            return item.value if isinstance(item, int | str) else str(item)
        if is_array(item):
            item = as_array(item).tolist()
        if isinstance(item, list | tuple):
            return tuple(map(plain, item))
        if item is None or isinstance(item, str | int | float):
            return item
        raise TypeError

    value = plain(value)
    if isinstance(value, str):
        value.encode()  # This refuses a lone surrogate, which C++ cannot take.
        return unicodedata.normalize("NFC", value)
    items = value if isinstance(value, tuple) else (value,)
    if all(isinstance(item, int | float) for item in items):
        return [str(item) for item in items]
    return repr(value)


def value_in_a_file(text: str) -> Any:
    """A number, a list of numbers or a truth value if the text spells one, and else the text."""
    parsed = parse_numbers(text)
    if parsed is None:
        return {"true": True, "false": False}.get(text, text)
    return parsed[0] if len(parsed) == 1 else parsed


def features_of(value: Any) -> list[float] | None:
    """The value's numbers, if it is real numbers that doubles keep apart."""
    if is_array(value):
        value = np.ravel(as_array(value)).tolist()
    items = value if isinstance(value, list | tuple) else [value]
    are_real = all(isinstance(item, numbers.Real | Decimal) and item == item for item in items)
    if not items or not are_real or any(abs(item) > 2**53 for item in items):
        return None
    return [float(item) for item in items]
