"""Holds the igraph, Boost and Python examples against NetworkX. See .ci/toolchains.sh."""

import math
import os
import random
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from collections import Counter
from itertools import combinations, pairwise

import bipenum_networkx
import networkx as nx
from bipenum_networkx import Error, Kind, Search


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


def pieces(items, offsets):
    return [items[start:end].tolist() for start, end in pairwise(offsets)]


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


class Python(unittest.TestCase):
    def induced(self, **options):
        nodes, found = list(GRAPH), []
        # Kept past the cursor's end, which only copies survive.
        for batch in list(Search(GRAPH, **options).batches(7)):
            self.assertLessEqual(len(batch), 7)
            vertices = pieces(batch.vertices, batch.vertex_offsets)
            for ids, sides in zip(vertices, pieces(batch.sides, batch.vertex_offsets)):
                side = {nodes[i]: s for i, s in zip(ids, sides, strict=True)}
                for u, v in GRAPH.subgraph(side).edges():
                    self.assertTrue(u == v or side[u] != side[v])
                found.append(frozenset(side))
        return Counter(found)

    def test_induced_solutions_and_options(self):
        expected = induced_solutions(GRAPH)
        self.assertEqual(self.induced(), Counter(expected))
        narrow = [s for s in expected if 3 <= len(s) <= 4 and s & {"a", "b"} == {"a"}]
        self.assertTrue(narrow)
        self.assertEqual(
            self.induced(min_size=3, max_size=4, required=["a"], excluded=["b"]),
            Counter(narrow),
        )

    def test_edge_ids_are_positions_in_the_edge_view(self):
        found = Counter(
            frozenset(ids)
            for batch in Search(GRAPH, Kind.SUBGRAPHS, max_size=3).batches(100)
            for ids in pieces(batch.edges, batch.edge_offsets)
        )
        self.assertEqual(found, Counter(edge_solutions(list(GRAPH.edges), 3)))

    def test_counts_are_exact(self):
        expected = {1: 101} | {n + 1: math.comb(100, n) for n in range(1, 101)}
        self.assertEqual(Search(nx.star_graph(100)).counts(threads=2), expected)
        self.assertEqual(Search(nx.Graph()).counts(), {})
        self.assertEqual(list(Search(nx.Graph()).batches()), [])

    def test_bad_input(self):
        with self.assertRaisesRegex(Error, "bipenum_query_set_size"):
            Search(GRAPH, min_size=3, max_size=2).counts()
        with self.assertRaisesRegex(Error, "bipenum_cursor_next"):
            next(Search(GRAPH).batches(0))
        with self.assertRaisesRegex(ValueError, "max_size"):
            Search(GRAPH, max_size=2**32 + 1)
        with self.assertRaisesRegex(KeyError, "nobody"):
            Search(GRAPH, required=["nobody"])

    def test_ctrl_c_ends_an_endless_count(self):
        endless = Search(nx.circulant_graph(300, [1, 2, 7, 31, 64]), Kind.SUBGRAPHS)
        # A shell starts its background jobs with this signal ignored.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            endless.counts()

    def test_the_demonstration(self):
        # Every connected set of up to 4 edges, grown an edge at a time.
        graph = nx.karate_club_graph()
        weight = {frozenset((u, v)): w for u, v, w in graph.edges(data="weight")}
        at = {u: [frozenset((u, v)) for v in graph[u]] for u in graph}
        sets = {frozenset([edge]) for edge in weight}
        for _ in range(3):
            sets |= {s | {more} for s in sets for e in s for u in e for more in at[u]}
        by_weight = sorted(sets, key=lambda s: -sum(weight[e] for e in s))
        best = next(s for s in by_weight if is_solution(nx.Graph(map(tuple, s))))
        self.assertEqual(
            output(sys.executable, bipenum_networkx.__file__),
            [
                "28190057 induced solutions",
                f"the heaviest with up to 4 edges weighs {sum(map(weight.get, best))}",
            ],
        )


if __name__ == "__main__":
    unittest.main()
