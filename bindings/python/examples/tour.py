"""The code of docs/python.md. Run it from the project's root, with a path for a picture."""

import sys
from concurrent.futures import ProcessPoolExecutor

import bipenum
import networkx as nx
import numpy as np


def first_look() -> None:
    karate = nx.karate_club_graph()
    for solution in bipenum.induced(karate, min_size=4, limit=3):
        print(solution.nodes, solution.sides)


def questions() -> None:
    graph = bipenum.Graph(nx.karate_club_graph())
    print(bipenum.count(graph).total)  # 28190057
    print(bipenum.count(graph, required=0, max_size=2).by_size)  # {1: 1, 2: 16}
    print(bipenum.estimate(graph, "subgraphs").solutions)
    print(list(bipenum.sample(graph, 2, seed=1)))
    print(next(bipenum.induced(graph, maximal=True, connected=False)))
    heaviest = bipenum.best(graph, "subgraphs", weights="weight", max_size=4)
    print(heaviest.weight, heaviest.solution)


def from_a_file() -> None:
    graph = bipenum.read("examples/karate.txt", header=False)
    print(bipenum.count(graph, required="12", max_size=2).total)  # 3


def in_bulk() -> None:
    graph = bipenum.Graph(nx.karate_club_graph())
    uses = np.zeros(len(graph.edges), int)
    for batch in bipenum.subgraphs(graph, max_size=4, progress=True).batches():
        uses += np.bincount(batch.edges, minlength=len(uses))
    print(graph.edges[uses.argmax()], "is in the most solutions")


def over_processes() -> None:
    graph = bipenum.Graph(nx.karate_club_graph())
    with ProcessPoolExecutor(2) as pool:
        parts = [pool.submit(bipenum.count, graph, shard=(i, 8)) for i in range(8)]
    print(sum(part.result().total for part in parts))  # 28190057


def picture(path: str) -> None:
    from matplotlib import pyplot

    karate = nx.karate_club_graph()
    if largest := bipenum.best(karate).solution:
        bipenum.draw(karate, largest)
        pyplot.savefig(path)


if __name__ == "__main__":
    first_look()
    questions()
    from_a_file()
    in_bulk()
    over_processes()
    picture(sys.argv[1])
