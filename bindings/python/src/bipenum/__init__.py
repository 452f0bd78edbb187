"""Lists, counts and samples the bipartite subgraphs of a graph, and finds the best.

Each question takes a `Graph`, or anything that makes one, and the `Options`.
"""

from . import _abi
from ._draw import draw
from ._errors import Error, Status
from ._graph import Graph, read, read_graphs
from ._query import Kind, Options, shard_plan
from ._questions import (
    Counts,
    Estimate,
    LogEstimate,
    Optimum,
    best,
    count,
    estimate,
    estimate_log10,
    induced,
    sample,
    subgraphs,
)
from ._solutions import Batch, Solution, Solutions
from ._watch import Progress

__version__: str = _abi.call("version").decode()

__all__ = [
    "Batch",
    "Counts",
    "Error",
    "Estimate",
    "Graph",
    "Kind",
    "LogEstimate",
    "Optimum",
    "Options",
    "Progress",
    "Solution",
    "Solutions",
    "Status",
    "best",
    "count",
    "draw",
    "estimate",
    "estimate_log10",
    "induced",
    "read",
    "read_graphs",
    "sample",
    "shard_plan",
    "subgraphs",
]
