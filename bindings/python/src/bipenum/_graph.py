"""A graph of the library, with the caller's names for its nodes and edges."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, Self

import numpy as np

from . import _abi, _read
from ._tables import Form, Table, tabulate
from ._watch import Reporter


class Graph:
    """A graph that is prepared once for many questions. It never changes, and pickles.

    `source` is a NetworkX, igraph or rustworkx graph, a SciPy or NumPy adjacency
    matrix, an iterable of (u, v) or (u, v, data), a path or an open file. `form` says
    what an array or a nested list holds. Directions are ignored, loops are dropped,
    and the first of parallel edges stands for all.
    """

    _handle: _abi.Handle
    _description: str

    def __init__(self, source: object, *, form: Form | None = None) -> None:
        if isinstance(source, Graph):
            vars(self).update(vars(source))
        elif _read.is_file(source):
            file: Any = source
            layout = "table" if form == "adjacency" else form
            self._own(_read.one_graph(file, None, {"format": layout}))
        else:
            self._build(tabulate(source, form))

    @cached_property
    def nodes(self) -> tuple[Any, ...] | range:
        """The nodes. A vertex of a `Batch` is a position here."""
        vertices = range(_abi.call("graph_vertex_count", self._handle))
        return tuple(
            _abi.call("graph_label", self._handle, v).decode() for v in vertices
        )

    @cached_property
    def edges(self) -> tuple[tuple[Any, ...], ...]:
        """The edges as given, dropped ones included. An edge id is a position here."""
        ends = [
            map(self.nodes.__getitem__, e) for e in self._table.endpoints.T.tolist()
        ]
        keys = self._table.edge_keys
        return tuple(zip(*ends, keys) if keys else zip(*ends))

    def __repr__(self) -> str:
        return f"<bipenum.Graph: {self._description}>"

    def __getstate__(self) -> tuple[dict[str, Any], str]:
        return self._table._asdict(), self._description

    def __setstate__(self, state: tuple[dict[str, Any], str]) -> None:
        self._build(Table(**state[0]))
        self._description = state[1]

    # A graph that was read has only a handle, and fetches its nodes and table on demand.
    @classmethod
    def _from_handle(cls, handle: _abi.Handle) -> Self:
        graph = cls.__new__(cls)
        graph._own(handle)
        return graph

    def _own(self, handle: _abi.Handle) -> None:
        self._handle = handle
        self._description = _abi.call("graph_describe", handle).decode()

    def _build(self, table: Table) -> None:
        vars(self).update(_table=table, nodes=table.nodes)
        ends = np.ascontiguousarray(table.endpoints, np.int64)
        arguments = len(table.nodes), ends.ctypes.data, len(ends), 0
        self._own(_abi.new("graph", "from_edges64", *arguments))

    @cached_property
    def _table(self) -> Table:
        ends = np.empty((_abi.call("graph_edge_id_count", self._handle), 2), np.uint32)
        start, step = ends.ctypes.data, ends.strides[0]
        for edge in range(len(ends)):
            _abi.call("graph_edge", self._handle, edge, start + edge * step)
        return Table(self.nodes, ends.astype(np.int64))

    @cached_property
    def _positions(self) -> dict[Any, int]:
        return {node: position for position, node in enumerate(self.nodes)}

    def _has(self, node: object) -> bool:
        try:
            return node in self._positions
        except TypeError:
            return False

    def _vertices(self, nodes: object, name: str) -> list[int]:
        """The positions of one node or of several. What is a node is never split."""
        if self._has(nodes) or isinstance(nodes, str | bytes):
            nodes = [nodes]
        listed = list(nodes) if isinstance(nodes, Iterable) else [nodes]
        for node in listed:
            if not self._has(node):
                like = f", but nodes such as {self.nodes[0]!r}" if self.nodes else ""
                raise KeyError(f"{name}: the graph has no node {node!r}{like}")
        return [self._positions[node] for node in listed]


def prepared(source: object) -> Graph:
    return source if isinstance(source, Graph) else Graph(source)


def read(file: _read.File, *, progress: Reporter = None, **options: object) -> Graph:
    """Reads the one graph of a path or an open file. Its nodes are strings.

    The format is told from the content, and `options` such as header=False or
    delimiter=";" overrule that. docs/formats.md lists them.
    """
    return Graph._from_handle(_read.one_graph(file, progress, options))


def read_graphs(
    file: _read.File, *, progress: Reporter = None, **options: object
) -> Iterator[Graph]:
    """As `read`, lazily, for a file or pipe of many graphs, such as graph6."""
    return map(Graph._from_handle, _read.each_graph(file, progress, options))
