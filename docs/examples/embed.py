"""Message passing with random weights, for --external-stream and --vectors. Usage: embed.py [SEED].

It needs only Python, and ignores colours.
"""

import math
import random
import sys

generator = random.Random(sys.argv[1] if sys.argv[1:] else "0")
CHANNELS = [[generator.uniform(-0.5, 0.5) for _ in range(3)] for _ in range(16)]


def embed(path: str) -> list[float]:
    with open(path, encoding="ascii") as file:
        (_, _, order, _), *lines = map(str.split, file)
    edges = [(int(u) - 1, int(v) - 1) for kind, u, v in lines if kind == "e"]
    vector = []
    for layers in CHANNELS:
        values = [1.0] * int(order)
        for weight in layers:
            sums = values.copy()
            for u, v in edges:
                sums[u] += weight * values[v]
                sums[v] += weight * values[u]
            values = list(map(math.tanh, sums))
        vector.append(sum(values))
    return vector


for line in sys.stdin:
    print(*embed(line.rstrip("\n")), flush=True)
