"""The default method on published instances, against their published values.

PATH holds the folders tardiness and makespan, each with its instances and a best_known.csv that has
the columns file and best_known.
"""

import argparse
import csv
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from solvers.settings import Settings
from tests.benchmarks.harness.markdown import hardware, number, table
from tests.benchmarks.harness.quality import gap
from tests.benchmarks.harness.shops import read_shop
from tests.benchmarks.harness.trial import run_trial

OBJECTIVES = ("tardiness", "makespan")
HEADINGS = ("Instance", "Operations", "Published", "Found", "Gap, %", "Found after, s", "Seconds", "Ending")


def published(folder, patterns):
    with (folder / "best_known.csv").open(encoding="utf-8", newline="") as file:
        values = {folder / row["file"]: float(row["best_known"]) for row in csv.DictReader(file)}
    return {path: value for path, value in values.items() if any(Path(path.stem).match(p) for p in patterns)}


def report(objective, values, settings):
    rows, gaps = [], []
    for path, value in values.items():
        shop = replace(read_shop(path), objective=objective)
        record = run_trial(path.stem, shop, settings)
        if not record.points:
            raise SystemExit(f"{path.name} has no plan: {record.refusal}")
        ticks = record.points[-1][1]
        found = shop.cost_in_units(ticks)
        gaps.append(gap(found, value))
        after = min(seconds for seconds, _, cost in record.trace if cost == ticks)
        figures = f"{value:g}", f"{found:g}", number(gaps[-1]), number(after), number(record.seconds, 1)
        rows.append((path.stem, len(shop.operations), *figures, record.ending))
    return (
        f"### {objective.capitalize()}\n\n{table(HEADINGS, rows)}\n"
        f"Mean gap {fmean(gaps):.2f} %; with gains counted as 0, {fmean(max(0, g) for g in gaps):.2f} %. "
        f"Better than published: {sum(g < 0 for g in gaps)}; equal: {gaps.count(0)}; "
        f"worse: {sum(g > 0 for g in gaps)}.\n"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", type=Path, metavar="PATH")
    parser.add_argument("--objectives", nargs="+", choices=OBJECTIVES, default=OBJECTIVES)
    parser.add_argument("--only", nargs="+", default=["*"], help="names or patterns, such as Mk01 'la0*'")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    try:
        chosen = {name: published(arguments.path / name, arguments.only) for name in arguments.objectives}
    except OSError as error:
        parser.error(str(error))
    if not any(chosen.values()):
        parser.error("No instance has such a name.")
    settings = Settings(time_limit=arguments.time_limit, seed=arguments.seed, threads=arguments.threads)
    print(f"`nsga2`; {settings.time_limit:g} s each; threads: {settings.thread_count}; seed {settings.seed}.")
    print(f"Hardware: {hardware()}.\n")
    for objective, values in chosen.items():
        if values:
            print(report(objective, values, settings), flush=True)


if __name__ == "__main__":
    main()
