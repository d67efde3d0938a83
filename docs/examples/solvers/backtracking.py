"""A plain backtracking solver, which needs only Python."""

from protocol import Edges, serve

Graph = tuple[list[int], list[set[int]]]  # Each vertex's colour, and its neighbours.


def build(colours: list[int], edges: Edges) -> Graph:
    neighbours: list[set[int]] = [set() for _ in colours]
    for u, v in edges:
        neighbours[u].add(v)
        neighbours[v].add(u)
    return colours, neighbours


def solve(a: Graph, b: Graph) -> list[int] | bool:
    (colours_a, around_a), (colours_b, around_b) = a, b
    order = len(colours_a)
    image: dict[int, int] = {}

    def extend() -> bool:
        if len(image) == order:
            return True
        # A wrong choice shows soonest at the vertex with the most mapped neighbours.
        u = max(set(range(order)) - image.keys(), key=lambda v: len(around_a[v] & image.keys()))
        for w in set(range(order)) - set(image.values()):
            if (colours_a[u], len(around_a[u])) == (colours_b[w], len(around_b[w])):
                image[u] = w
                edges_agree = all((v in around_a[u]) == (image[v] in around_b[w]) for v in image)
                if edges_agree and extend():
                    return True
                del image[u]
        return False

    return order == len(colours_b) and extend() and [image[v] for v in range(order)]


serve(build, solve)
