"""Labels as PyG's tensors, for one graph or for a batch."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import Error
from ._features import KINDS, Codebook

COMPOSED = {"vertex": "x", "edge": "edge_attr"}


def feature_tensors(
    codebook: Codebook,
    colours: NDArray[np.int64],
    of_vertices: "_core.Attributes",
    of_arcs: "_core.Attributes",
    dtype: Any,
    own: Mapping[str, Any],
) -> dict[str, Any]:
    """What `own` lacks of the tensors that the labels came from, and of `x` and `edge_attr`."""
    import torch

    def gathered(table: Any, indices: NDArray[np.uint32]) -> Any:
        return table.index_select(0, torch.from_numpy(indices.astype(np.int64)))

    tensors = dict(own)
    floats = dtype or torch.get_default_dtype()
    for kind, attributes in zip(KINDS, (of_vertices, of_arcs), strict=True):
        for key, texts, indices in attributes:
            if key not in tensors and (kind, key) in codebook.tensors:
                table = codebook.columns[kind, key].own_rows_of(texts)
                tensors[key] = gathered(cast(key, table, dtype), indices)
        if COMPOSED[kind] in tensors:
            continue
        columns = [
            gathered(as_floats(codebook.rows_of(kind, key, texts), floats), indices)
            for key, texts, indices in attributes
        ]
        if kind == "vertex" and (codebook.has_colours or not columns):
            columns.append(as_floats(colours[:, None].astype(np.float64) + 1, floats))
        if columns:
            tensors[COMPOSED[kind]] = torch.cat(columns, dim=1)
    return tensors


def cast(key: str, array: NDArray[Any], dtype: Any) -> Any:
    """A caller's own tensor. Integers stay so, but for `x` and `edge_attr`."""
    import torch

    tensor = torch.from_numpy(array)
    is_feature = key in COMPOSED.values() or tensor.is_floating_point()
    if dtype is None or not is_feature:
        return tensor
    return tensor.to(dtype) if tensor.is_floating_point() else as_floats(array, dtype)


def as_floats(features: NDArray[Any], dtype: Any) -> Any:
    """Refuses to change a whole number, since two labels may then be one."""
    import torch

    tensor = torch.from_numpy(features).to(dtype)
    if features.size and abs(features).max() > 256:
        is_changed = (tensor.double().numpy() != features) & (features == features.round())
        if is_changed.any():
            label = int(features[is_changed][0])
            raise Error(f"{dtype} cannot hold the label {label}; give dtype=torch.float64")
    return tensor


def transformed(data: Any, transform: Callable[[Any], Any], dtype: Any) -> Any:
    """PyG's transforms compute in the default type, whose rounding would stay in a finer one."""
    import torch

    default = torch.get_default_dtype()
    torch.set_default_dtype(dtype or default)
    try:
        return transform(data)
    finally:
        torch.set_default_dtype(default)


def batch_of(packed: bytes, codebook: Codebook, dtype: Any) -> Any:
    """Much quicker than making each graph a `Data` first."""
    import torch
    from torch_geometric.data import Batch

    orders, edge_index, colours, of_vertices, of_arcs = _core.unite_graphs(packed)
    tensors = feature_tensors(codebook, colours, of_vertices, of_arcs, dtype, own={})
    first_vertices = np.concatenate([[0], orders.cumsum()])
    first_arcs = torch.from_numpy(np.searchsorted(edge_index[0], first_vertices))
    owners = torch.from_numpy(np.repeat(np.arange(len(orders)), orders))
    pointer = torch.from_numpy(first_vertices)
    batch = Batch(**tensors, edge_index=torch.from_numpy(edge_index), batch=owners, ptr=pointer)

    # `to_data_list` and indexing need these, which only `from_data_list` would set.
    arc_keys = {"edge_attr", *(key for key, _, _ in of_arcs)}
    batch._num_graphs = len(orders)
    batch._slice_dict = {key: first_arcs if key in arc_keys else pointer for key in tensors}
    batch._slice_dict["edge_index"] = first_arcs
    batch._inc_dict = dict.fromkeys(tensors, torch.zeros_like(pointer[:-1]))
    batch._inc_dict["edge_index"] = pointer[:-1]
    return batch
