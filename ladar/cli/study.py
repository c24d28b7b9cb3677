"""`ladar study`: the paper's synthetic study."""

from pathlib import Path
from typing import Annotated

import typer

from ladar.cli.options import progress, report
from ladar.files import replacing
lazy from ladar.study import figures, gumbel
lazy from ladar.study.replicates import SIZES, compare_maps, grow_sample
lazy from ladar.study.survey import survey

# Large samples vary less, and cost more.
_MOST_GROWTH_REPLICATES = 10


def study(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for the tables and figures.")],
    replicates: Annotated[int, typer.Option(min=1, metavar="N", help="Samples of each size.")] = 25,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="Seed of the samples.")] = 0,
) -> None:
    """Run the paper's synthetic study, and write its tables and figures."""
    # Written first, so that a folder that cannot be used is refused before the long wait.
    with replacing(out / "example.png") as path:
        figures.example_figure(survey(gumbel.PAPER, max(SIZES))).savefig(path, dpi=150)
    with progress("Comparing the maps") as update:
        errors = compare_maps(replicates, seed, update)
    with progress("Growing the sample") as update:
        growth = grow_sample(min(replicates, _MOST_GROWTH_REPLICATES), seed, update)

    for name, table, draw in (
        ("ise", errors, figures.ise_figure),
        ("growth", growth, figures.growth_figure),
    ):
        with replacing(out / f"{name}.csv") as path:
            table.to_csv(path, index=False, float_format="%.6g")
        with replacing(out / f"{name}.png") as path:
            draw(table).savefig(path, dpi=150)

    for table, keys in ((errors, ["method", "n"]), (growth, ["n", "k"])):
        means = table.groupby(keys, sort=True)[["ise", "ise_tail"]].mean().reset_index()
        print(means.to_string(index=False, float_format="%.4f"), end="\n\n")
    report(f"Those are means over the replicates. The tables and figures are in {out}.")
