"""CP-SAT on the largest induced bipartite subgraph, connected or not, with one worker.

Run it as `cp_sat.py GRAPH.col SECONDS`. It prints the size found, the bound and the seconds of the
solve, without the start of Python and the building of the model.
"""

import importlib
import sys
from pathlib import Path


def main() -> None:
    path, seconds = sys.argv[1:]
    lines = [line.split() for line in Path(path).read_text().splitlines() if line]
    n = next(int(words[2]) for words in lines if words[0] == "p")
    edges = [(int(w[1]) - 1, int(w[2]) - 1) for w in lines if w[0] == "e"]

    # By name, so that the type check does not need the package.
    cp_model = importlib.import_module("ortools.sat.python.cp_model")
    model = cp_model.CpModel()
    on = [[model.new_bool_var(f"{v}/{side}") for side in (0, 1)] for v in range(n)]
    for sides in on:
        model.add_at_most_one(sides)
    for u, v in edges:
        for side in (0, 1):
            model.add_at_most_one(on[u][side], on[v][side])
    model.maximize(sum(a + b for a, b in on))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2  # Without it, it proves almost nothing.
    solver.parameters.max_time_in_seconds = float(seconds)
    solver.solve(model)
    print(solver.objective_value, solver.best_objective_bound, solver.wall_time)


if __name__ == "__main__":
    main()
