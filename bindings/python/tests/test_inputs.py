import gzip
import io
import pickle
from collections import Counter
from types import SimpleNamespace

import bipenum
import igraph
import networkx as nx
import numpy as np
import oracle
import pytest
import rustworkx
from bipenum import Graph, Status
from oracle import KINDS, key
from scipy import sparse

# The loop and the repeat are early and heavy, so an edge id that skipped them shows.
WEIGHTED = [
    (0, 1, 2),
    (2, 2, 90),
    (1, 0, 80),
    (1, 2, 3),
    (2, 0, 5),
    (2, 3, 7),
    (3, 4, 1),
]
PAIRS = [edge[:2] for edge in WEIGHTED]
MATRIX = np.zeros((5, 5), int)
MATRIX[tuple(zip(*PAIRS))] = [edge[2] for edge in WEIGHTED]


def in_rustworkx(graph, payload):
    graph.add_nodes_from([["unhashable"]] * 5)
    graph.add_edges_from([(u, v, payload(weight=w)) for u, v, w in WEIGHTED])
    return graph


WITH_WEIGHTS = {
    "triples": WEIGHTED,
    "attributes": [(u, v, {"weight": w}) for u, v, w in WEIGHTED],
    "array of triples": Graph(np.array(WEIGHTED), form="edges"),
    "networkx": nx.from_numpy_array(MATRIX, create_using=nx.MultiDiGraph),
    "igraph": igraph.Graph(PAIRS, edge_attrs={"weight": [e[2] for e in WEIGHTED]}),
    "rustworkx": in_rustworkx(rustworkx.PyGraph(), dict),
    "rustworkx, directed": in_rustworkx(rustworkx.PyDiGraph(), SimpleNamespace),
    "dense": MATRIX,
    "dense, by columns": np.asfortranarray(MATRIX, np.float32),
    "csr": sparse.csr_array(MATRIX),
    "csc": sparse.csc_matrix(MATRIX),
    "dok": sparse.dok_array(MATRIX),
}
SOURCES = WITH_WEIGHTS | {
    "pairs": PAIRS,
    "array of pairs": np.array(PAIRS, np.uint8),
    "booleans": MATRIX > 0,
    "nested lists": Graph(MATRIX.tolist(), form="adjacency"),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", SOURCES)
def test_each_source_is_the_same_graph(name, kind):
    expected = Counter(oracle.solutions(nx.Graph(PAIRS), kind))
    for graph in SOURCES[name], pickle.loads(pickle.dumps(Graph(SOURCES[name]))):
        assert Counter(map(key, getattr(bipenum, kind)(graph))) == expected


@pytest.mark.parametrize("name", WITH_WEIGHTS)
def test_best_finds_the_weights_of_each_source(name):
    graph = pickle.loads(pickle.dumps(Graph(SOURCES[name])))
    assert bipenum.best(graph, "subgraphs", weights="weight").weight == 3 + 5 + 7 + 1


def test_best_by_the_attributes_of_nodes():
    named = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "b"], "w": [-1, 2]})
    assert bipenum.best(named, weights="w").solution.nodes == ("b",)
    holed = rustworkx.PyGraph()
    holed.add_nodes_from([{"w": 9}, {"w": 1}, {"w": 2}])
    holed.remove_node(0)
    assert bipenum.best(holed, weights="w").solution.nodes == (2,)


def test_nodes_are_the_sources_own():
    holed = rustworkx.generators.path_graph(4)
    holed.remove_node(1)
    assert (Graph(holed).nodes, Graph(holed).edges) == ((0, 2, 3), ((2, 3),))
    for names, edge in (["a", "b"], ("a", "b")), (["a", "a"], (0, 1)), ([1, 0], (0, 1)):
        graph = igraph.Graph([(0, 1)], vertex_attrs={"name": names})
        assert Graph(graph).edges == (edge,)
    far = Graph(np.array([[1002, 1001], [1002, 1003], [1003, 1001]]))
    assert (far.nodes, bipenum.count(far).total) == ((1001, 1002, 1003), 6)
    assert Graph(np.array([["a", "b"]])).edges == (("a", "b"),)
    assert Graph(iter([(None, 1.5)])).nodes == (None, 1.5)


def test_a_stored_zero_is_no_edge_and_stays_stored():
    matrix = sparse.csr_array(([0, 1, -1, 4], [1, 2, 2, 2], [0, 3, 4, 4]), shape=(3, 3))
    assert Graph(matrix).edges == ((1, 2),)
    assert matrix.data.tolist() == [0, 1, -1, 4]


@pytest.mark.parametrize(
    "source",
    [
        [],
        nx.MultiGraph(),
        igraph.Graph(),
        rustworkx.PyGraph(),
        np.zeros((0, 0)),
        np.zeros((0, 2), int),
        sparse.csr_array((0, 0)),
    ],
)
def test_empty_graphs(source):
    assert Graph(source).edges == ()
    assert list(bipenum.induced(source)) == list(bipenum.sample(source, 3)) == []
    assert bipenum.count(source).by_size == {}


@pytest.mark.parametrize(
    "source, error, words",
    [
        (3, TypeError, "int"),
        ({0: [1]}, TypeError, "dict"),
        (["ab"], ValueError, "'ab'"),
        ([(0, 1, 2, 3)], ValueError, r"\(0, 1, 2, 3\)"),
        ([([0], [1])], TypeError, "unhashable"),
        (np.array([[0, np.nan]]), ValueError, "NaN"),
        (np.eye(2), ValueError, "form="),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], ValueError, "form="),
        (np.ones((3, 4)), ValueError, "square"),
        (sparse.csr_array((3, 2)), ValueError, "square"),
        (np.full((3, 3), np.nan), ValueError, "NaN"),
        (np.full((3, 3), "a"), TypeError, "numbers"),
        ("no such file", bipenum.Error, "no such file"),
        (f"{oracle.KARATE}\0", ValueError, "null"),
    ],
)
def test_bad_sources(source, error, words):
    with pytest.raises(error, match=words):
        Graph(source)


def test_paths_and_open_files(tmp_path):
    text, path = "é b\nb b\nb 12\n", tmp_path / "é.gz"
    path.write_bytes(gzip.compress(text.encode()))
    for file in path, str(path), io.StringIO(text), io.BytesIO(path.read_bytes()):
        assert Graph(file).edges == (("é", "b"), ("b", "b"), ("b", "12"))


def test_read_options():
    text = "w\tto\tfrom\n9\ta b\tc\n"
    options = {"delimiter": "\t", "header": True, "source": "from", "target": 2}
    assert bipenum.read(io.StringIO(text), **options).edges == (("c", "a b"),)
    with pytest.raises(bipenum.Error, match="heder"):
        bipenum.read(oracle.KARATE, heder=True)


def test_reading_many_graphs():
    graphs = [nx.cycle_graph(n) for n in (3, 4, 5)]
    content = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    stream = bipenum.read_graphs(io.BytesIO(content))
    expected = [len(oracle.solutions(graph, "induced")) for graph in graphs]
    assert [bipenum.count(graph).total for graph in stream] == expected
    with pytest.raises(bipenum.Error) as caught:
        bipenum.read(io.BytesIO(content))
    assert caught.value.status == Status.AMBIGUOUS


def test_a_pickled_file_needs_no_file_and_keeps_its_shards(tmp_path):
    path = tmp_path / "karate.txt"
    path.write_bytes(oracle.KARATE.read_bytes())
    (graph,) = bipenum.read_graphs(path)
    path.unlink()
    copy = pickle.loads(pickle.dumps(graph))
    assert (copy.nodes, copy.edges, repr(copy)) == (
        graph.nodes,
        graph.edges,
        repr(graph),
    )
    one, other = (bipenum.induced(g, max_size=5, shard=(1, 3)) for g in (graph, copy))
    assert list(one) == list(other) != []


def test_errors_and_results_pickle():
    with pytest.raises(bipenum.Error) as caught:
        bipenum.read("no such file")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.status, str(error)) == (Status.IO, str(caught.value))
    results = [bipenum.count(PAIRS), bipenum.estimate(PAIRS), *bipenum.subgraphs(PAIRS)]
    assert pickle.loads(pickle.dumps(results)) == results
