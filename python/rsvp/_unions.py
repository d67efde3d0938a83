"""Many PyG graphs as one, so that they can be read at once."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._arrays import as_array, is_instance
from ._drafts import Keys
from ._kinds import is_pyg


def pyg_union(
    graphs: Sequence[Any], vertex_keys: Keys, edge_keys: Keys
) -> tuple[Any, list[int]] | None:
    """What counts of these graphs as one `Data`, and their orders. None unless they are all `Data`
    of one form, with nothing amiss."""
    if not is_pyg(graphs[0]) or is_instance(graphs[0], "torch_geometric.data", "Batch"):
        return None
    torch, geometric = sys.modules["torch"], sys.modules["torch_geometric.data"]
    if {type(graph) for graph in graphs} != {type(graphs[0])}:
        return None
    given = [graph.to_dict() for graph in graphs]
    keys = {"edge_index", *vertex_keys, *edge_keys}
    if not keys <= given[0].keys() or any(one.keys() != given[0].keys() for one in given):
        return None
    is_told_by_x = "x" in keys and "num_nodes" not in given[0] and type(graphs[0]) is geometric.Data
    try:
        orders = (
            [one["x"].shape[0] for one in given]
            if is_told_by_x
            else [graph.num_nodes or 0 for graph in graphs]
        )
        sizes = [one["edge_index"].shape[1] for one in given]
        whole = {}
        for key in keys:
            parts = [one[key] for one in given]
            axis = int(key == "edge_index")
            counts = orders if key in vertex_keys else sizes
            lengths = [part.shape[axis] for part in parts]
            if lengths != counts or len({(part.dtype, part.ndim) for part in parts}) > 1:
                return None
            whole[key] = torch.cat(parts, dim=axis)
    except (AttributeError, IndexError, RuntimeError, TypeError):
        return None
    index, limits = as_array(whole["edge_index"]), np.repeat(orders, sizes)
    if index.dtype.kind != "i" or (index < 0).any() or (index >= limits).any():
        return None
    whole["edge_index"] = torch.from_numpy(index + np.repeat(np.cumsum(orders), sizes) - limits)
    return geometric.Data(**whole, num_nodes=sum(orders)), orders
