"""What a function under evaluation returns, as the program takes it."""

import hashlib
import sys
from collections.abc import Mapping, Set
from itertools import accumulate
from typing import Any

import numpy as np

from ._arrays import as_array, is_array, is_instance
from ._program import framed

Answer = tuple[dict[str, Any], bytes]


class HasFloats(Exception):
    """The value cannot be a digest."""


def spelling(value: Any) -> str:
    """One text for equal exact values."""
    if isinstance(value, np.ndarray | np.generic) or is_instance(value, "torch", "Tensor"):
        array = as_array(value)
        if array.dtype.kind in "fc":
            raise HasFloats
        value = array.tolist()
    if isinstance(value, int):
        return hex(value)
    if isinstance(value, str | bytes):
        return ascii(value)
    if isinstance(value, float | complex):
        raise HasFloats
    if isinstance(value, list | tuple):
        return "(" + ",".join(map(spelling, value)) + ")"
    if isinstance(value, Mapping | Set):
        items = value.items() if isinstance(value, Mapping) else value
        return "{" + ",".join(sorted(map(spelling, items))) + "}"
    raise TypeError(f"it must return a digest or an array of floats, not {type(value)}")


def epsilon_of(value: Any) -> float:
    """That of the coarsest floats in it."""
    if isinstance(value, list | tuple):
        return max(map(epsilon_of, value), default=0.0)
    if is_instance(value, "torch", "Tensor"):
        is_inexact = value.is_floating_point() or value.is_complex()
        return float(sys.modules["torch"].finfo(value.dtype).eps) if is_inexact else 0.0
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "fc":
        return float(np.finfo(value.dtype.name).eps)
    return 0.0


def floats_in(value: Any) -> Any:
    return list(map(floats_in, value)) if isinstance(value, list | tuple) else as_array(value)


def answer_for(value: Any) -> Answer:
    """A digest for an exact value, and otherwise an embedding."""
    if hasattr(value, "__array__") and not is_instance(value, "torch", "Tensor"):
        value = np.asarray(value)
    try:
        return {"digest": hashlib.sha256(spelling(value).encode()).hexdigest()}, b""
    except HasFloats:
        array = np.asarray(floats_in(value))
    if array.dtype.kind == "c":
        array = np.stack([array.real, array.imag], axis=-1)
    if array.dtype.kind != "f":
        raise TypeError("floats must come as one array, so that their noise can be judged")
    head = {"shape": array.shape, "epsilon": max(epsilon_of(value), sys.float_info.epsilon)}
    return head, framed(array.astype(np.float64).tobytes(), item_bytes=8)


def answers_for(values: Any, count: int) -> list[Answer]:
    """For a batch. One array of floats gets one answer, which stands for each of its rows."""
    is_block = is_array(values) and values.ndim > 0 and epsilon_of(values) > 0
    rows = values if is_block else list(values)
    if len(rows) != count:
        raise ValueError(f"a batch of {count} graphs gave {len(rows)} values")
    if not is_block:
        return [answer_for(row) for row in rows]
    head, floats = answer_for(values)
    return [({**head, "shape": head["shape"][1:], "count": count}, floats)]


def exact_rows(value: Any, depth: int) -> Any:
    """Each exact row as a few whole numbers from its hash, which no noise can join or part."""
    if depth == 0:
        return np.frombuffer(hashlib.sha256(spelling(value).encode()).digest()[:16], np.uint16)
    if epsilon_of(value) > 0:
        raise HasFloats
    rows = as_array(value).tolist() if is_array(value) else value
    if not isinstance(rows, list | tuple):
        raise TypeError(f"it must give a row for each vertex or pair, not one {type(rows)}")
    return [exact_rows(row, depth - 1) for row in rows]


def answer_with_rows(value: Any, level: str) -> Answer:
    """For an array with a row for each vertex or ordered pair, or a dict by vertex."""
    if isinstance(value, Mapping):
        value = [value[vertex] for vertex in range(len(value))]
    elif hasattr(value, "__array__") and not is_array(value):
        value = np.asarray(value)
    try:
        return answer_for(np.array(exact_rows(value, 1 if level == "vertex" else 2), np.float64))
    except HasFloats:
        return answer_for(value)


def answers_with_rows(values: Any, orders: list[int], level: str) -> list[Answer]:
    """For a batch. The rows of its vertices may come as one array, as PyG's layers give them."""
    if level == "vertex" and is_array(values) and values.ndim > 0 and len(values) == sum(orders):
        values = [values[end - n : end] for n, end in zip(orders, accumulate(orders), strict=True)]
    arrays = list(values)
    if len(arrays) != len(orders):
        raise ValueError(f"a batch of {len(orders)} graphs gave {len(arrays)} arrays")
    return [answer_with_rows(array, level) for array in arrays]
