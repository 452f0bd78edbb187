import bipenum
import networkx as nx
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure


@pytest.mark.parametrize("listing", [bipenum.induced, bipenum.subgraphs])
def test_the_sides_and_edges_stand_out(listing):
    graph = nx.MultiGraph(nx.wheel_graph(7))
    solution = next(listing(graph, min_size=4))
    pos = {node: (node, node**2) for node in graph}
    drawn = bipenum.draw(graph, solution, pos=pos, ax=Figure().subplots()).collections
    _, *sides = (part for part in drawn if isinstance(part, PathCollection))
    assert tuple(tuple(side.get_offsets()[:, 0]) for side in sides) == solution.sides
    _, bold = (part for part in drawn if isinstance(part, LineCollection))
    inside = solution.edges or graph.subgraph(solution.nodes).edges
    assert {frozenset(line[:, 0]) for line in bold.get_segments()} == {
        frozenset(edge[:2]) for edge in inside
    }


def test_a_solution_of_another_graph_is_refused():
    solution = next(bipenum.induced(nx.path_graph(3), min_size=3))
    with pytest.raises(KeyError, match="no node 2"):
        bipenum.draw(nx.path_graph(2), solution)
    with pytest.raises(ValueError, match="not one of this graph"):
        bipenum.draw(nx.cycle_graph(3), solution)
