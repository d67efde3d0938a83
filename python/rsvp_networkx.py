"""Describes the backend to networkx, which imports this at its own start. So it imports nothing."""


def backend_info() -> dict[str, object]:
    matches = "Of the match functions, it takes those that the `categorical` helpers make."
    return {
        "backend_name": "rsvp",
        "project": "rsvp-graph",
        "package": "rsvp",
        "short_summary": "Exact graph isomorphism in C++.",
        "functions": {
            "is_isomorphic": {"additional_docs": matches},
            "vf2pp_all_isomorphisms": {},
            "vf2pp_is_isomorphic": {},
            "vf2pp_isomorphism": {},
        },
    }
