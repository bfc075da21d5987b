"""The peer: PyJobShop on CP-SAT, one solve for each worker total. It knows no calendars, changeovers or pins.

PyJobShop has a mode for each machine and crew. We add a choice of crew for each machine, which its
modes must follow, the limit on workers, a horizon, and bounds from the totals already solved.
Totals are solved from the fewest workers up, in a short round and then a long one. Each starts from the
best of its own plan and its neighbours' plans with one crew changed; the first from a dispatching rule.
"""

import heapq
import math

from ortools.sat.python import cp_model
from pyjobshop import Model, ScheduledTask, Solution
from pyjobshop.solvers.ortools import CPModel

from solvers.crews import fewest_crews, workers_of
from solvers.plan import make_plan
from solvers.run import Run

_ROUND_ENDS = (0.3, 1.0)  # shares of the time limit


def solve_with_peer(shop, settings):
    run = Run(shop, settings)
    fewest = fewest_crews(shop)
    run.offer(_dispatched(shop, fewest))
    peer = _Peer(run)
    for share in _ROUND_ENDS:
        totals = run.open_totals()
        for done, workers in enumerate(totals):
            if run.poll():
                break
            _offer_neighbours(run, workers)
            peer.improve(workers, (share * settings.time_limit - run.elapsed) / (len(totals) - done))
    return run.front("time limit" if run.open_totals() else "proven")


class _Peer(cp_model.CpSolverSolutionCallback):
    def __init__(self, run):
        super().__init__()
        self._run, shop = run, run.shop
        self._modes = [(index, mode) for index, step in enumerate(shop.operations) for mode in step.modes]
        times = [mode.duration for _, mode in self._modes]
        self._grain = math.gcd(*times, *(time for job in shop.jobs for time in (job.due or 0, job.release)))
        self._data = self._problem_data()
        built = CPModel(self._data)
        self._model, self._variables = built.model, built.variables
        self._crews = [{crew: self._model.new_bool_var("") for crew in each.crews} for each in shop.machines]
        self._couple_crews()
        self._workers = self._model.new_int_var(0, run.most_workers, "workers")
        people = (max(0, crew) * chosen for crews in self._crews for crew, chosen in crews.items())
        self._model.add(self._workers == sum(people))
        self._cost = self._model.new_int_var(0, run.best(run.most_workers).cost // self._grain, "cost")
        if shop.objective == "makespan":
            self._model.add(self._cost == self._variables.makespan_var)
        else:
            lateness = zip(shop.jobs, self._variables.tardiness_vars, strict=True)
            self._model.add(self._cost == sum(job.weight * late for job, late in lateness))

    def _problem_data(self):
        shop, grain, model = self._run.shop, self._grain, Model()
        longest = sum(max(mode.duration for mode in step.modes) for step in shop.operations)
        horizon = (longest + max(job.release for job in shop.jobs)) // grain
        machines = [model.add_machine() for _ in shop.machines]
        for job in shop.jobs:
            due = horizon if job.due is None else job.due // grain
            owner, before = model.add_job(job.weight, job.release // grain, horizon, due), None
            for step in job.operations:
                task = model.add_task(owner, latest_start=horizon, latest_end=horizon)
                for mode in step.modes:
                    model.add_mode(task, machines[mode.machine], mode.duration // grain)
                if before is not None:
                    model.add_end_before_start(before, task)
                before = task
        by_makespan = shop.objective == "makespan"
        model.set_objective(weight_makespan=int(by_makespan), weight_total_tardiness=int(not by_makespan))
        return model.data()

    def _couple_crews(self):
        for crews in self._crews:
            self._model.add_exactly_one(crews.values())
        for (_, mode), used in zip(self._modes, self._variables.mode_vars, strict=True):
            self._model.add_implication(used, self._crews[mode.machine][mode.crew])

    def improve(self, workers, seconds):
        run = self._run
        total = next(total for total in run.totals() if total.workers == workers)
        if seconds <= 0 or total.proven:
            return
        self._hint(run.best(workers))
        model = self._model.clone()
        model.add(self._workers <= workers)
        model.add_linear_constraint(
            self._cost, (total.lower_bound or 0) // self._grain, total.cost // self._grain
        )
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = max(0.001, min(seconds, run.remaining))
        solver.parameters.num_workers = run.settings.thread_count
        solver.parameters.random_seed = run.settings.seed
        # Presolve is repeated for every solve, and each has only a second or two.
        solver.parameters.max_presolve_iterations = 1
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        status = solver.solve(model, self)
        if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
            raise RuntimeError(f"CP-SAT calls a model with a known plan {solver.status_name(status)}.")
        if status != cp_model.UNKNOWN:
            run.bound(workers, round(solver.best_objective_bound) * self._grain)

    def _hint(self, plan):
        tasks = [
            ScheduledTask(
                number, [mode.machine], plan.starts[index] // self._grain, plan.ends[index] // self._grain
            )
            for number, (index, mode) in enumerate(self._modes)
            if (mode.machine, mode.crew) == (plan.machines[index], plan.crews[mode.machine])
        ]
        self._variables.warmstart(Solution(self._data, tasks))
        for crews, crew in zip(self._crews, plan.crews, strict=True):
            for size, chosen in crews.items():
                self._model.add_hint(chosen, size == crew)
        self._model.add_hint(self._workers, plan.workers)
        self._model.add_hint(self._cost, plan.cost // self._grain)

    def on_solution_callback(self):
        values, variables = list(self.response_proto.solution), self._variables
        crews = [next(size for size, chosen in each.items() if values[chosen.index]) for each in self._crews]
        modes = zip(self._modes, variables.mode_vars, strict=True)
        used = [mode for (_, mode), chosen in modes if values[chosen.index]]
        starts = [self.value(task.start) * self._grain for task in variables.task_vars]
        ends = [start + mode.duration for start, mode in zip(starts, used, strict=True)]
        self._run.offer(make_plan(self._run.shop, crews, [mode.machine for mode in used], starts, ends))


def _offer_neighbours(run, workers):
    """Time the plans of the totals below and above again, with one crew changed to fit this total."""
    shop = run.shop
    for plan in filter(None, (run.best(workers - 1), run.best(workers + 1))):
        for index, machine in enumerate(shop.machines):
            for crew in machine.crews:
                crews = (*plan.crews[:index], crew, *plan.crews[index + 1 :])
                if workers_of(crews) == workers and (changed := _with_crews(shop, plan, crews)):
                    run.offer(changed)


def _with_crews(shop, plan, crews):
    ready, free = [job.release for job in shop.jobs], [0] * len(crews)
    starts, ends = list(plan.starts), list(plan.ends)
    for index in sorted(range(len(starts)), key=plan.starts.__getitem__):
        job, machine = shop.job_of[index], plan.machines[index]
        mode = next((m for m in shop.operations[index].modes if m[:2] == (machine, crews[machine])), None)
        if mode is None:
            return None
        starts[index] = max(ready[job], free[machine])
        ends[index] = ready[job] = free[machine] = starts[index] + mode.duration
    return make_plan(shop, crews, plan.machines, starts, ends)


def _dispatched(shop, crews):
    """Short jobs first, overlapped; an operation goes where it ends soonest if its time counts twice."""
    usable = [[mode for mode in step.modes if mode.crew == crews[mode.machine]] for step in shop.operations]
    first, free, rows = shop.first_operation, [0] * len(crews), [None] * len(usable)
    least = [min(mode.duration for mode in modes) for modes in usable]
    works = [sum(least[first[job] : first[job + 1]]) for job in range(len(shop.jobs))]
    waiting, begun = [], 0
    for job in sorted(range(len(works)), key=lambda job: works[job] / max(1, shop.jobs[job].weight)):
        waiting.append((begun, shop.jobs[job].release, first[job]))
        begun += works[job] // len(crews)
    while waiting:
        turn, ready, index = heapq.heappop(waiting)
        mode = min(usable[index], key=lambda mode: max(ready, free[mode.machine]) + 2 * mode.duration)
        start = max(ready, free[mode.machine])
        free[mode.machine] = end = start + mode.duration
        rows[index] = mode.machine, start, end
        if index + 1 < first[shop.job_of[index] + 1]:
            heapq.heappush(waiting, (turn + least[index], end, index + 1))
    return make_plan(shop, crews, *zip(*rows, strict=True))
