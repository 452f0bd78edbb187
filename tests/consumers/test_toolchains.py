"""Holds the igraph and Boost examples against NetworkX. See .ci/toolchains.sh."""

import random
import subprocess
import tempfile
import unittest
from itertools import combinations

import networkx as nx


def is_solution(graph):
    return nx.is_connected(graph) and nx.is_bipartite(graph)


def induced_solutions(graph):
    simple = nx.Graph((u, v) for u, v in graph.edges() if u != v)
    simple.add_nodes_from(graph)
    subsets = (
        nodes for n in range(1, len(simple) + 1) for nodes in combinations(simple, n)
    )
    return {frozenset(s) for s in subsets if is_solution(simple.subgraph(s))}


def edge_solutions(edges, max_size):
    """As sets of positions in `edges`, where a repeat yields to its first."""
    first = {}
    for position, (u, v, *_) in enumerate(edges):
        if u != v:
            first.setdefault(frozenset((u, v)), position)
    subsets = (
        ids for n in range(1, max_size + 1) for ids in combinations(first.values(), n)
    )
    return {
        frozenset(ids)
        for ids in subsets
        if is_solution(nx.Graph(edges[i][:2] for i in ids))
    }


def output(*command, **options):
    done = subprocess.run(
        command, stdout=subprocess.PIPE, text=True, check=True, **options
    )
    return done.stdout.splitlines()


# Heavy loops and repeats come early, so that an id that skipped them would be caught.
_random = random.Random(7)
_pairs = _random.sample(list(combinations("abcdefghi", 2)), 18)
EDGES = [(u, v, _random.randint(-20, 60)) for u, v in _pairs]
EDGES[1:1] = [("c", "c", 900), (EDGES[0][1], EDGES[0][0], 800)]
TEXT = "".join(f"{u} {v} {weight}\n" for u, v, weight in EDGES)
GRAPH = nx.MultiGraph(edge[:2] for edge in EDGES)


class Igraph(unittest.TestCase):
    def test_the_heaviest_comes_back_as_igraph_edge_ids(self):
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(TEXT)
            file.flush()
            summary, *lines = output("heaviest", file.name, "4")
        weights = {s: sum(EDGES[i][2] for i in s) for s in edge_solutions(EDGES, 4)}
        best = max(weights.values())
        self.assertEqual(
            summary, f"the heaviest found weighs {best}, and none more than {best}"
        )
        found = {int(w[1].rstrip(":")): set(w[2:]) for w in map(str.split, lines)}
        self.assertEqual(weights[frozenset(found)], best)
        self.assertEqual(found, {i: set(EDGES[i][:2]) for i in found})


class Boost(unittest.TestCase):
    def test_the_view_is_a_largest_solution_with_its_sides(self):
        summary, *lines = output("largest", input=TEXT)
        expected = induced_solutions(GRAPH)
        sides = dict(line.split(" on side ") for line in lines)
        self.assertEqual(summary, f"no solution has more than {len(sides)} vertices")
        self.assertIn(frozenset(sides), expected)
        self.assertEqual(len(sides), max(map(len, expected)))
        for u, v in GRAPH.subgraph(sides).edges():
            self.assertTrue(u == v or sides[u] != sides[v])


if __name__ == "__main__":
    unittest.main()
