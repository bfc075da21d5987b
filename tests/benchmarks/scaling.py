"""How the default method scales with threads and with the shop, plain and with the real-shop features.

The work is a set number of generations, so one thread and two must give the same plans. The time of a
generation is the difference between that run and one of a single generation, which leaves out set-up.
"""

import argparse
import random
from dataclasses import replace

from solvers.generator import generate
from solvers.settings import Settings
from solvers.shop import MAX_OPERATIONS, TICKS, Pin
from tests.benchmarks.harness.markdown import hardware, number, table
from tests.benchmarks.harness.trial import run_trial

STEPS, MACHINES, FAMILIES = 10, 20, 6
PATIENT = 3600
PARTS = ("threads", "size", "limit")


def plain_shop(operations):
    return generate(max(1, operations // STEPS), STEPS, MACHINES, seed=1)


def real_shop(operations):
    """Add weights, releases, changeovers, regular down periods, and a pin on one job in twenty."""
    shop, rng = plain_shop(operations), random.Random(1)
    span = 50 * operations // MACHINES + 50 * STEPS  # about how long a good plan takes
    pairs = [(one, two) for one in range(FAMILIES) for two in range(FAMILIES) if one != two]
    changeovers = {pair: rng.randint(2, 15) * TICKS for pair in pairs}
    period, machines, jobs = max(480, span // 100), [], []
    for machine in shop.machines:
        starts = range(rng.randrange(period), 200 * period, period)
        down = tuple((start * TICKS, (start + period // 10) * TICKS) for start in starts)
        machines.append(replace(machine, down=down, changeovers=changeovers))
    for index, job in enumerate(shop.jobs):
        release, (first, *rest) = rng.randrange(span // 2) * TICKS, job.operations
        if index % 20 == 0:  # one pin a machine also has a start, so that pins cannot collide
            at = first.modes[0].machine
            taken = any(pin and pin.machine == at for pin in (other.operations[0].pin for other in jobs))
            start = next(end for _, end in machines[at].down if end >= release)
            first = replace(first, pin=Pin(at, None if taken else start))
        features = {"weight": rng.choice((1, 2, 4)), "release": release, "family": rng.randrange(FAMILIES)}
        jobs.append(replace(job, operations=(first, *rest), due=job.due + release, **features))
    return replace(shop, jobs=tuple(jobs), machines=tuple(machines))


KINDS = {"plain": plain_shop, "real": real_shop}


def trial(kind, operations, **settings):
    record = run_trial(f"{kind} {operations}", KINDS[kind](operations), Settings(**settings))
    if record.refusal:
        raise SystemExit(record.refusal)
    return record


def threads_table(kinds, operations, generations):
    rows = []
    for kind in kinds:
        one, two = (
            trial(kind, operations, generations=generations, threads=count, time_limit=PATIENT)
            for count in (1, 2)
        )
        times = number(one.seconds), number(two.seconds), number(one.seconds / two.seconds)
        rows.append(
            (kind, f"{operations:,}", generations, *times, "yes" if one.digest == two.digest else "NO")
        )
    times = "One thread, s", "Two threads, s", "Speed-up"
    return table(("Shop", "Operations", "Generations", *times, "Same plans"), rows)


def size_table(kinds, sizes, generations):
    rows = []
    for kind in kinds:
        for operations in sizes:
            short, long = (
                trial(kind, operations, generations=count, threads=1, time_limit=PATIENT)
                for count in (1, generations)
            )
            each = 1000 * (long.seconds - short.seconds) / (generations - 1)
            times = number(short.seconds), number(each, 1), number(1000 * each / operations, 1)
            rows.append((kind, f"{operations:,}", *times, number(long.megabytes, 0)))
    times = "Set-up and one generation, s", f"Generations 2–{generations}, ms each", "Per operation, µs"
    return table(("Shop, one thread", "Operations", *times, "Peak MB"), rows)


def limit_table(kinds, operations, limit):
    rows = []
    for kind in kinds:
        record = trial(kind, operations, time_limit=limit)
        times = f"{limit:g}", number(record.seconds, 1), number(record.trace[0][0])
        span = f"{record.points[0][0]}–{record.points[-1][0]}"
        rows.append((kind, f"{operations:,}", *times, len(record.points), span, number(record.megabytes, 0)))
    times = "Limit, s", "Seconds", "First plan, s"
    return table(("Shop", "Operations", *times, "Checked plans", "Workers", "Peak MB"), rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    parser.add_argument(
        "--sizes", nargs="+", type=int, default=[300, 3000, MAX_OPERATIONS], help="operations"
    )
    parser.add_argument("--thread-generations", type=int, default=60, help="on the smallest size")
    parser.add_argument("--size-generations", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=60, help="on the largest size")
    arguments = parser.parse_args()
    if arguments.size_generations < 2:
        parser.error("--size-generations must be at least 2.")
    kinds, sizes = arguments.kinds, arguments.sizes
    print(f"`nsga2` on generated shops with {MACHINES} machines. Hardware: {hardware()}.\n")
    if "threads" in arguments.parts:
        print(threads_table(kinds, min(sizes), arguments.thread_generations), flush=True)
    if "size" in arguments.parts:
        print(size_table(kinds, sizes, arguments.size_generations), flush=True)
    if "limit" in arguments.parts:
        print(limit_table(kinds, max(sizes), arguments.time_limit), flush=True)


if __name__ == "__main__":
    main()
