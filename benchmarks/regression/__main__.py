"""Print a Markdown table for the data sets named, or all. Needs the `benchmark` extra."""

import argparse
import time

import pandas as pd
from threadpoolctl import threadpool_limits

from benchmarks.calpit_peer import import_ahead
from benchmarks.regression.data_sets import DATA_SETS, Split
from benchmarks.regression.methods import METHODS
from benchmarks.regression.scoring import LEVELS, judge


def measure(name: str, splits: int) -> pd.DataFrame:
    """A row for each method and split. Time is that of the CPU, to fit and to forecast."""
    rows = []
    for seed in range(splits):
        split = Split.of(DATA_SETS[name], seed)
        for method, forecast in METHODS.items():
            start = time.process_time()
            quantiles = forecast(split, LEVELS)
            row = {"method": method, "seed": seed, "seconds": time.process_time() - start}
            rows.append(row | judge(quantiles, split.test.X, split.test.y))
    return pd.DataFrame(rows)


def table_rows(name: str, results: pd.DataFrame) -> list[str]:
    """Means over the splits. The CRPS is a share of the base's, with its least and greatest."""
    crps = results.pivot(index="seed", columns="method", values="crps")
    shares = crps.div(crps["Base"], axis=0)
    lines = []
    for method, mean in results.groupby("method", sort=False).mean().iterrows():
        share = shares[method]
        cells = [name, method, "1"]
        if method != "Base":
            cells = ["", method, f"{share.mean():.3f} ({share.min():.3f}–{share.max():.3f})"]
        cells += [f"{100 * mean[column]:.1f}" for column in ("90", "99", "worst")]
        lines.append(f"| {' | '.join(cells)} | {mean['seconds']:.1f} |")
    return lines


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(DATA_SETS))
    parser.add_argument("--splits", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.names) - set(DATA_SETS):
        parser.error(f"No data set is named {min(unknown)}; choose from {', '.join(DATA_SETS)}.")
    import_ahead()
    print("| Data | Method | CRPS / base's | 90% | 99% | Worst slice | CPU (s) |")
    print("|---" * 7 + "|")
    with threadpool_limits(1):
        for name in options.names or DATA_SETS:
            print(*table_rows(name, measure(name, options.splits)), sep="\n", flush=True)


if __name__ == "__main__":
    main()
