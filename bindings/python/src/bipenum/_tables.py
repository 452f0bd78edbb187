"""Takes the graphs of other libraries apart, without importing those libraries."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Form: TypeAlias = Literal["edges", "adjacency"]


class Table(NamedTuple):
    """A graph by position: `endpoints` has two positions in `nodes` for each edge."""

    nodes: tuple[Any, ...] | range
    endpoints: NDArray[np.int64]
    # What each node or edge carries: its attributes, or a bare weight.
    node_data: Sequence[Any] | None = None
    edge_data: Sequence[Any] | NDArray[Any] | None = None
    # What tells parallel edges apart in a NetworkX multigraph.
    edge_keys: Sequence[Any] | None = None


def tabulate(source: Any, form: Form | None) -> Table:
    if form not in (None, "edges", "adjacency"):
        raise ValueError(f"form must be 'edges' or 'adjacency', not {form!r}")
    if _is_instance(source, "networkx", "Graph"):
        return _from_networkx(source)
    if _is_instance(source, "igraph", "Graph"):
        return _from_igraph(source)
    if _is_instance(source, "rustworkx", "PyGraph", "PyDiGraph"):
        return _from_rustworkx(source)
    if _is_instance(source, "scipy.sparse", "spmatrix", "sparray"):
        return _from_sparse(source)
    if isinstance(source, Mapping | bytes) or not isinstance(source, Iterable):
        raise TypeError(f"cannot make a graph from a {type(source).__name__}")
    if (form or _guess_form(source)) == "adjacency":
        return _from_dense(np.asarray(source))
    if isinstance(source, np.ndarray):
        return _from_edge_array(np.asarray(source))
    return _from_edges(source)


def _is_instance(source: object, module: str, *classes: str) -> bool:
    """A module that was never imported has made no object."""
    loaded = sys.modules.get(module)
    return any(isinstance(source, getattr(loaded, name, ())) for name in classes)


def _guess_form(source: Any) -> Form:
    if isinstance(source, np.ndarray):
        if source.shape != (2, 2):
            return "edges" if source.shape[1:] == (2,) else "adjacency"
    elif not _is_square_of_bits(source):
        return "edges"
    raise ValueError(
        "this could be a list of edges or an adjacency matrix: "
        "use Graph(source, form='edges') or form='adjacency'"
    )


def _is_square_of_bits(rows: Any) -> bool:
    return (
        isinstance(rows, list)
        and len(rows) > 1
        and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
        and all(entry in (0, 1) for row in rows for entry in row)
    )


def _endpoints(edges: Iterable[Any], position: dict[Any, int]) -> NDArray[np.int64]:
    """A node that `position` lacks is added to it."""
    ends = (position.setdefault(end, len(position)) for e in edges for end in e[:2])
    return np.fromiter(ends, np.int64).reshape(-1, 2)


def _positions(nodes: Iterable[Any]) -> dict[Any, int]:
    return {node: position for position, node in enumerate(nodes)}


def _from_networkx(graph: Any) -> Table:
    keyed = graph.is_multigraph()
    edges = list(graph.edges(data=True, keys=True) if keyed else graph.edges(data=True))
    return Table(
        tuple(graph),
        _endpoints(edges, _positions(graph)),
        list(graph.nodes.values()),
        [edge[-1] for edge in edges],
        [edge[2] for edge in edges] if keyed else None,
    )


def _from_igraph(graph: Any) -> Table:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    # igraph itself finds a vertex only by its index or by a string.
    is_named = len({name for name in names if isinstance(name, str)}) == graph.vcount()
    return Table(
        tuple(names) if is_named else range(graph.vcount()),
        np.array(graph.get_edgelist(), np.int64).reshape(-1, 2),
        [v.attributes() for v in graph.vs] if graph.vs.attributes() else None,
        [e.attributes() for e in graph.es] if graph.es.attributes() else None,
    )


def _from_rustworkx(graph: Any) -> Table:
    nodes = tuple(graph.node_indices())
    endpoints = _endpoints(graph.edge_list(), _positions(nodes))
    return Table(nodes, endpoints, graph.nodes(), graph.edges())


def _from_sparse(matrix: Any) -> Table:
    _check_adjacency(matrix)
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    entries = rows.tocoo()
    return _from_entries(matrix.shape[0], (entries.row, entries.col), entries.data)


def _from_dense(matrix: NDArray[Any]) -> Table:
    _check_adjacency(matrix)
    places = np.nonzero(matrix)
    return _from_entries(len(matrix), places, matrix[places])


def _check_adjacency(matrix: Any) -> None:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, not {matrix.shape}")
    if matrix.dtype.kind not in "biufc":
        raise TypeError(f"an adjacency matrix must hold numbers, not {matrix.dtype}")


def _from_entries(size: int, places: Sequence[Any], values: NDArray[Any]) -> Table:
    if np.isnan(values).any():
        raise ValueError("the adjacency matrix holds NaN")
    return Table(range(size), np.stack(places, 1).astype(np.int64), None, values)


def _from_edge_array(edges: NDArray[Any]) -> Table:
    if edges.dtype.kind not in "iu" or edges.shape[1:] != (2,):
        return _from_edges(edges.tolist())
    nodes, ends = np.unique(edges, return_inverse=True)
    return Table(tuple(nodes.tolist()), ends.astype(np.int64).reshape(-1, 2))


def _from_edges(edges: Iterable[Any]) -> Table:
    rows = []
    for edge in edges:
        is_row = isinstance(edge, Iterable) and not isinstance(edge, str | bytes | dict)
        rows.append(tuple(edge) if is_row else ())
        if len(rows[-1]) not in (2, 3):
            raise ValueError(f"an edge must be (u, v) or (u, v, data), not {edge!r}")
    position: dict[Any, int] = {}
    endpoints = _endpoints(rows, position)
    if any(
        isinstance(node, float | np.floating) and np.isnan(node) for node in position
    ):
        raise ValueError("an edge has NaN for a node")
    data = [row[2] if len(row) == 3 else None for row in rows]
    return Table(tuple(position), endpoints, None, data)
