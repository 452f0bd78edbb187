"""Draws a solution in its graph."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ._graph import prepared
from ._solutions import Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw(
    graph: object,
    solution: Solution,
    *,
    pos: Mapping[Any, Any] | None = None,
    ax: "Axes | None" = None,
    colors: tuple[str, str] = ("#56B4E9", "#E69F00"),
    node_size: float = 300,
    with_labels: bool = True,
) -> "Axes":
    """Draws a solution's sides in two colours and shapes, and the rest in grey.

    `pos` maps each node to (x, y). By default a graph has the same layout every time.
    It needs the extra `draw`: Matplotlib, NetworkX and, for large graphs, SciPy.
    """
    try:
        import networkx as nx
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("draw() needs: pip install matplotlib networkx") from error
    if not isinstance(solution, Solution):
        raise TypeError(f"expected one Solution, not a {type(solution).__name__}")

    own = prepared(graph)
    own._vertices(list(solution.nodes), "solution")
    whole = nx.Graph()
    whole.add_nodes_from(own.nodes)
    whole.add_edges_from(edge[:2] for edge in own.edges if edge[0] != edge[1])
    inside = [e[:2] for e in solution.edges or whole.subgraph(solution.nodes).edges]
    first = set(solution.sides[0])
    if any(not whole.has_edge(u, v) or (u in first) == (v in first) for u, v in inside):
        raise ValueError("the solution is not one of this graph")

    ax = ax or pyplot.gca()
    pos = nx.spring_layout(whole, seed=0) if pos is None else pos
    nx.draw_networkx_edges(whole, pos, edge_color="0.85", ax=ax)
    nx.draw_networkx_edges(whole, pos, inside, width=2, edge_color="0.15", ax=ax)
    groups = whole.nodes - set(solution.nodes), *solution.sides
    styles = zip(("0.96", *colors), "oos", ("0.75", "0.15", "0.15"), strict=True)
    for nodes, (color, shape, rim) in zip(groups, styles):
        nx.draw_networkx_nodes(
            whole, pos, list(nodes), node_size, color, shape, edgecolors=rim, ax=ax
        )
    if with_labels:
        nx.draw_networkx_labels(whole, pos, font_size=8, ax=ax)
    ax.set_axis_off()
    return ax
