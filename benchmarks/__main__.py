"""Run the benchmarks named, or all, and print a Markdown table. Missed targets go to stderr."""

import sys
from importlib import import_module

NAMES = ("page", "clients", "scale", "exports", "landfall", "reading", "modes", "calpit_peer")


def main() -> None:
    names = sys.argv[1:] or NAMES
    if unknown := set(names) - set(NAMES):
        sys.exit(f"No benchmark is named {min(unknown)}; choose from {', '.join(NAMES)}.")
    print("| What | LADaR | Baseline |\n|---|---|---|")
    for name in names:
        for line in import_module(f"benchmarks.{name}").measure():
            print(f"| {line.what} | {line.ours} | {line.baseline} |", flush=True)
            if not line.met:
                print(f"Missed its target, {line.target}: {line.what}", file=sys.stderr)


if __name__ == "__main__":
    main()
