"""How far proofs get: python -m tests.benchmarks.proofs [--sizes toy 7-3 10-4] [--method exact]

Each line is one whole run of the method, search included, with the kernels already loaded. The gap
is the mean distance from cost down to lower bound, in per cent of the cost, over all worker totals.
"""

import argparse
import statistics
import time
from dataclasses import replace
from pathlib import Path

from fjspapp.formats.opening import open_any
from fjspapp.project.compile import compile_shop
from solvers.generator import PAPER_MACHINES, generate
from solvers.settings import METHODS, Settings
from solvers.solve import prepare, solve

DATA = Path(__file__).parents[1] / "data"
SIZES = {f"{jobs}-{steps}": (jobs, steps, machines) for (jobs, steps), machines in PAPER_MACHINES.items()}
OBJECTIVES = ("tardiness", "makespan")


def shops(size, seeds):
    for path in sorted(DATA.glob("toy.csv" if size == "toy" else f"{size}-*.csv")):
        yield path.name, compile_shop(open_any([path]).project)
    for seed in range(1, seeds + 1) if size in SIZES else ():
        yield f"{size} seed {seed}", generate(*SIZES[size], seed=seed)


def measure(shop, settings):
    cpu = time.process_time()
    front = solve(shop, settings)
    cpu = time.process_time() - cpu
    totals = front.totals
    proven = f"{sum(total.proven for total in totals)} of {len(totals)}"
    gap = statistics.mean(100 - 100 * (t.lower_bound or 0) / t.cost if t.cost else 0 for t in totals)
    return f"{proven:>9}{gap:8.2f}{front.seconds:9.2f}{cpu:8.2f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", choices=["toy", *SIZES], default=["toy", "7-3", "10-4"])
    parser.add_argument("--objectives", nargs="+", choices=OBJECTIVES, default=OBJECTIVES)
    parser.add_argument("--seeds", type=int, default=3, help="generated shops of each size")
    parser.add_argument("--method", choices=METHODS, default="nsga2")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int)
    arguments = parser.parse_args()
    settings = Settings(method=arguments.method, time_limit=arguments.time_limit, threads=arguments.threads)
    prepare()
    print(f"{settings.method}, {settings.thread_count} threads, at most {settings.time_limit:g} s")
    print(
        f"{'shop':14}{'objective':10}{'proven':>9}{'gap %':>8}{'seconds':>9}{'CPU s':>8}  (CPU without CBC)"
    )
    for size in arguments.sizes:
        for objective in arguments.objectives:
            for name, shop in shops(size, arguments.seeds):
                print(
                    f"{name:14}{objective:10}{measure(replace(shop, objective=objective), settings)}",
                    flush=True,
                )


if __name__ == "__main__":
    main()
