"""Random shops, made as in section 4.1 of Tutumlu & Saraç (2025)."""

import random

from solvers.errors import ShopError
from solvers.shop import MAX_MACHINES, MAX_OPERATIONS, TICKS, Job, Machine, Mode, Operation, Shop

PAPER_MACHINES = {(7, 3): 5, (10, 4): 6, (12, 5): 7, (50, 6): 8}  # by (jobs, operations per job)
_TENTH = TICKS // 10


def generate(
    jobs: int, operations: int, machines: int, seed: int = 0, tightness: float = 0.6, spread: float = 0.4
) -> Shop:
    """Return a shop with crews of 1 to 3. `tightness` and `spread` are the paper's b1 and b2."""
    if min(jobs, operations, machines) < 1:
        raise ShopError("A shop needs at least one job, one operation and one machine.")
    if jobs * operations > MAX_OPERATIONS or machines > MAX_MACHINES:
        raise ShopError(f"The limits are {MAX_OPERATIONS:,} operations and {MAX_MACHINES} machines.")
    rng = random.Random(seed)
    made = []
    for job in range(jobs):
        route = tuple(_operation(rng, machines) for _ in range(operations))
        pairs = [[mode.duration for mode in step.modes if mode.crew == 2] for step in route]
        work = sum(sum(times) / len(times) for times in pairs)
        share = rng.uniform(1 - tightness - spread / 2, 1 - tightness + spread / 2)
        made.append(Job(f"J{job + 1}", route, due=max(0, round(work * share / TICKS)) * TICKS))
    return Shop(tuple(made), tuple(Machine(f"M{index + 1}", (1, 2, 3)) for index in range(machines)))


def _operation(rng: random.Random, machines: int) -> Operation:
    modes = []
    for machine in sorted(rng.sample(range(machines), rng.randint(1, min(3, machines)))):
        time = rng.randint(1, 100)
        for crew, tenths in ((1, rng.randint(11, 13)), (2, 10), (3, rng.randint(5, 8))):
            modes.append(Mode(machine, crew, time * tenths * _TENTH))
    return Operation(tuple(modes))
