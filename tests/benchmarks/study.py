"""The study of Tutumlu & Saraç (2025) on our generated shops.

Writes study.md, fronts.png and main-effects.png into the folder. Each solve has one thread, and --jobs
of them run at once. Results are kept in a JSON file for each stage; a run with the same settings is not
made again, so delete that file to measure afresh. The report holds every stage that has been run.
"""

import argparse
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from solvers.settings import Settings
from tests.benchmarks.harness.record import load_records, save_records
from tests.benchmarks.harness.shops import best_known, named_shop
from tests.benchmarks.harness.trial import compile_kernels, new_processes, run_trial, solve_here
from tests.benchmarks.paper_study import factors, results

STAGES = (*results.METHODS, "factors")


def kept(folder, stage):
    path = folder / f"{stage}.json"
    return load_records(path) if path.exists() else []


def wanted_runs(stage, arguments):
    if stage == "factors":
        return [(factors.SHOP, settings) for settings in factors.design(arguments.replicates)]
    limit = getattr(arguments, f"{stage}_limit")
    return [(name, Settings(method=stage, time_limit=limit, threads=1)) for name in arguments.shops]


def run_stage(stage, arguments):
    done = {(record.shop, record.settings): record for record in kept(arguments.folder, stage)}
    wanted = wanted_runs(stage, arguments)
    missing = [run for run in wanted if run not in done]
    print(f"{stage}: {len(missing)} runs to make", file=sys.stderr, flush=True)
    if not missing:
        return
    compile_kernels()
    shops = {name: named_shop(name) for name in {name for name, _ in missing}}
    # The experiment's many short runs measure neither time nor memory, so they share their processes.
    executor, work = (new_processes, solve_here) if stage == "factors" else (ThreadPoolExecutor, run_trial)
    names, settings = zip(*missing, strict=True)
    with executor(arguments.jobs) as pool:
        for record in pool.map(work, names, map(shops.get, names), settings):
            done[record.shop, record.settings] = record
            save_records(arguments.folder / f"{stage}.json", list(done.values()))


def report(folder):
    known, sections = best_known(), ["# The paper's study\n"]
    latest = {method: {record.shop: record for record in kept(folder, method)} for method in results.METHODS}
    whole = [name for name in results.IN_THE_PAPER if all(name in each for each in latest.values())]
    if whole:
        runs = {name: {method: latest[method][name] for method in results.METHODS} for name in whole}
        sections.append(results.report(runs, known, folder))
    experiment, cells = kept(folder, "factors"), len(factors.design(1))
    if replicated := experiment[: len(experiment) // cells * cells]:  # an interrupted replicate is left out
        sections.append(factors.report(replicated, known[factors.SHOP], folder))
    return "\n".join(sections)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stages", nargs="*", choices=STAGES, default=STAGES, help="none: only the report")
    parser.add_argument(
        "--shops", nargs="+", choices=results.IN_THE_PAPER, default=list(results.IN_THE_PAPER)
    )
    parser.add_argument("--exact-limit", type=float, default=60, help="seconds for each shop")
    parser.add_argument("--nsga2-limit", type=float, default=20)
    parser.add_argument("--paper-limit", type=float, default=600, help="its ten runs should end sooner")
    parser.add_argument("--replicates", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=Settings().thread_count)
    parser.add_argument("--folder", type=Path, default=Path("build/study"))
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for stage in arguments.stages:
        run_stage(stage, arguments)
    print(text := report(arguments.folder))
    (arguments.folder / "study.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
