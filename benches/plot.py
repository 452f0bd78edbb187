"""Draws docs/benchmarks.svg from the first table of docs/benchmarks.md."""

import itertools
from pathlib import Path

import matplotlib.pyplot as plt

DOCS = Path(__file__).resolve().parent.parent / "docs"
STYLES = [("|", "black"), ("o", "tab:red"), ("s", "tab:blue")]


def first_table(text: str) -> list[list[str]]:
    lines = itertools.dropwhile(
        lambda line: not line.startswith("|"), text.splitlines()
    )
    rows = itertools.takewhile(lambda line: line.startswith("|"), lines)
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows]


def main() -> None:
    titles, _, *rows, _ = first_table(
        (DOCS / "benchmarks.md").read_text(encoding="utf-8")
    )
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "bipenum"})
    figure, axes = plt.subplots(figsize=(8, 7), layout="constrained")
    for column, (marker, colour) in enumerate(STYLES, start=2):
        places = [place for place, row in enumerate(rows) if row[column][0].isdigit()]
        times = [float(rows[place][column].split()[0]) for place in places]
        axes.scatter(
            times, places, marker=marker, color=colour, label=titles[column], zorder=2
        )
    axes.set_xscale("log")
    axes.set_xlabel("ns a solution, on one thread")
    axes.set_yticks(range(len(rows)), [row[0] for row in rows])
    axes.invert_yaxis()
    axes.grid(color="0.9")
    figure.legend(
        loc="outside upper center", ncols=len(STYLES), frameon=False, handletextpad=0
    )
    figure.savefig(DOCS / "benchmarks.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
