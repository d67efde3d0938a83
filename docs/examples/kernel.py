"""A kernel from RSVP's values, beside the WL subtree kernel. Usage: kernel.py TU_SET.zip..."""

import sys
from collections import Counter

from sklearn.feature_extraction import DictVectorizer
from sklearn.metrics.pairwise import cosine_similarity
from sklearn.model_selection import GridSearchCV, RepeatedStratifiedKFold, cross_val_score
from sklearn.svm import SVC

import rsvp


def rsvp_features(graph: rsvp.Graph) -> Counter[str]:
    """How often each value S(u → v) occurs."""
    return Counter(map(str, rsvp.pair_values(graph).ravel().tolist()))


def subtree_features(graph: rsvp.Graph) -> Counter[str]:
    """How often each colour of 1-WL occurs, after 0 to 3 rounds."""
    rounds = [rsvp.vertex_values(graph, f"wl1-r{k}").tolist() for k in range(4)]
    return Counter(f"{k} {colour}" for k, colours in enumerate(rounds) for colour in colours)


for path in sys.argv[1:]:
    graphs = rsvp.read_graphs(path)
    labels = [graph.class_label for graph in graphs]
    for name, features in ("RSVP", rsvp_features), ("WL subtree", subtree_features):
        kernel = cosine_similarity(DictVectorizer().fit_transform(map(features, graphs)))
        # The inner folds choose C, and the outer ones measure.
        model = GridSearchCV(SVC(kernel="precomputed"), {"C": [0.1, 1, 10, 100, 1000]}, cv=5)
        folds = RepeatedStratifiedKFold(n_splits=10, n_repeats=3, random_state=0)
        accuracies = 100 * cross_val_score(model, kernel, labels, cv=folds)
        print(f"{name}: {accuracies.mean():.1f}% ± {accuracies.std():.1f} on {len(graphs)} graphs")
