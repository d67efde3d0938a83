"""Evaluates an untrained GIN. Usage: gin.py FAMILY [MIRROR]."""

import sys
from typing import Any

import torch
from torch_geometric.data import Batch
from torch_geometric.nn import GIN, global_add_pool

import rsvp

model = GIN(in_channels=1, hidden_channels=16, num_layers=4).double().eval()


def embed(graphs: list[rsvp.Graph]) -> Any:
    batch = Batch.from_data_list([graph.to_pyg(torch.float64) for graph in graphs])
    with torch.no_grad():
        return global_add_pool(model(batch.x, batch.edge_index), batch.batch)


family, *mirror = sys.argv[1:]
print(rsvp.evaluate(embed, family, name="gin", batch_size=64, mirror=mirror[0] if mirror else None))
