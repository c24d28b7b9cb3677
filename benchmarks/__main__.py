"""Run the benchmarks named, or all, and print a Markdown table. Missed targets go to stderr."""

import sys
from importlib import import_module

WITH_RELEASE = ("page", "start", "scale", "clients")
NAMES = (*WITH_RELEASE, "exports", "landfall", "reading", "modes", "calpit_peer")


def main() -> None:
    names = sys.argv[1:] or NAMES
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is named {min(unknown)}; choose from {', '.join(NAMES)}.")
    print("| What | LADaR | Baseline | Share | Target |\n|---|---|---|---|---|")
    for name in names:
        for line in import_module(f"benchmarks.{name}").measure():
            share = "" if line.share is None else f"{line.share:.2f}"
            cells = (line.what, line.ours, line.baseline, share, line.target)
            print(f"| {' | '.join(cells)} |", flush=True)
            if not line.met:
                print(f"Missed its target, {line.target}: {line.what}", file=sys.stderr)


if __name__ == "__main__":
    main()
