"""Run the benchmarks named, or all, and print a Markdown table."""

import sys
from importlib import import_module

NAMES = ("page", "scale", "exports", "reading", "calpit_peer")


def main() -> None:
    names = sys.argv[1:] or NAMES
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is named {min(unknown)}; choose from {', '.join(NAMES)}.")
    print("| What | LADaR | Baseline | Target | Met |\n|---|---|---|---|---|")
    for name in names:
        for line in import_module(f"benchmarks.{name}").measure():
            cells = (line.what, line.ours, line.baseline, line.target, "yes" if line.met else "no")
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
