"""ORCA as a peer, through `orbit-count`: `orca_peer.py MAX_SIZE SECONDS < EDGES`.

It prints its time and the number of induced solutions. ORCA computes far more: each vertex's count
in every orbit of every connected graphlet. Only its compiled code is timed.
"""

import importlib
import signal
import sys
import time

# For each connected bipartite graphlet, one of its orbits and the vertices that this holds.
# Up to 4 vertices: the edge, the paths, the claw and the square.
ORBITS_TO_4 = {0: 2, 2: 1, 5: 2, 7: 1, 8: 4}
# Of 5: the path, the fork, the star, the square with a leaf, and K(2, 3).
ORBITS_OF_5 = {17: 1, 21: 1, 23: 1, 35: 1, 50: 2}


def main() -> None:
    max_size, patience = map(int, sys.argv[1:])
    # The first has no type stubs, and the second is installed only with it.
    orca, numpy = map(importlib.import_module, ["orbit_count._orca", "numpy"])
    edges = numpy.loadtxt(sys.stdin, dtype=int)
    n = int(edges.max()) + 1
    signal.alarm(patience)
    start = time.perf_counter()
    counts = orca.motif_counts("node", max_size, n, edges)
    seconds = time.perf_counter() - start
    orbits = ORBITS_TO_4 | (ORBITS_OF_5 if max_size == 5 else {})
    shapes = (int(counts[:, orbit].sum()) // held for orbit, held in orbits.items())
    print(seconds, n + sum(shapes))


if __name__ == "__main__":
    main()
