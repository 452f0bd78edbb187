"""Finds a weight for each node or edge."""

from collections.abc import Mapping
from numbers import Number
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._graph import Graph
from ._query import Kind

Weights: TypeAlias = str | Mapping[Any, float] | ArrayLike


def weight_array(graph: Graph, kind: Kind, weights: Weights) -> NDArray[np.float64]:
    if not isinstance(weights, str | Mapping):
        array = np.asarray(weights)
        if array.ndim != 1 or array.dtype.kind not in "biufO":
            raise TypeError(
                "weights must be a name, a mapping or a sequence of numbers"
            )
        return np.ascontiguousarray(array, np.float64)

    on_nodes = kind == "induced"
    noun, items = ("node", graph.nodes) if on_nodes else ("edge", graph.edges)
    wanted = repr(weights) if isinstance(weights, str) else "weight"
    if isinstance(weights, str):
        data = graph._table.node_data if on_nodes else graph._table.edge_data
        carried = [None] * len(items) if data is None else data
        values = [_attribute(datum, weights) for datum in carried]
    elif on_nodes:
        values = [weights.get(node) for node in items]
    else:
        values = [_of_edge(weights, edge) for edge in graph.edges]
    for item, value in zip(items, values):
        if value is None:
            raise KeyError(f"the {noun} {item!r} has no {wanted}")
        if not hasattr(value, "__float__") or isinstance(value, str):
            raise TypeError(f"the {noun} {item!r} has {value!r} for its {wanted}")
    return np.array(values, np.float64)


def _attribute(datum: object, name: str) -> Any:
    if isinstance(datum, Mapping):
        return datum.get(name)
    if isinstance(datum, Number | np.bool_):
        return datum if name == "weight" else None
    return getattr(datum, name, None)


def _of_edge(weights: Mapping[Any, float], edge: tuple[Any, ...]) -> float | None:
    u, v, *key = edge
    return weights.get(edge, weights.get((v, u, *key)))
