"""Draws a cactus plot into an SVG, from JSON that gives each solver's times on what it solved."""

import json
import sys

import matplotlib.pyplot as plt  # type: ignore[import-not-found]


def main() -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "realcert"})
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    for solver, times in json.load(sys.stdin).items():
        axes.plot(range(1, len(times) + 1), sorted(times), label=f"{solver}: {len(times)}")
    axes.set(xlabel="problems solved", ylabel="seconds for each", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
