"""Starting plans: whole jobs, one after another, each into the earliest gaps that fit."""

from solvers.jit import Ints, helper, kernel
from solvers.search.graph import Graph, clear, link, set_crews
from solvers.search.problem import NEVER, NONE, Problem
from solvers.search.timing import changed_over, work_span

_LOOK_BACK = 40  # operations per machine; older gaps are too small to matter


@helper
def _earliest_gap(problem: Problem, graph: Graph, node: int, option: int, ready: int) -> tuple[int, int, int]:
    """Return the node to follow, the start and the end."""
    machine, time = problem.option_machine[option], graph.option_time[option]
    head = problem.size + machine
    behind = graph.before[head]
    if time == 0:
        return head, ready, ready
    for _ in range(problem.size if len(problem.pins) else _LOOK_BACK):
        if behind == head or graph.start[behind] <= ready:
            break
        behind = graph.before[behind]
    while True:
        ahead = graph.after[behind]
        if problem.plain:
            start = max(ready, graph.end[behind])
            end = free = start + time
        else:
            start = max(ready, changed_over(problem, machine, behind, graph.end[behind], node))
            start, end = work_span(problem, machine, start, time)
            free = changed_over(problem, machine, node, end, ahead) if ahead != head else end
        if ahead == head or free <= graph.start[ahead]:
            return behind, start, end
        behind = ahead


@helper
def _place(problem: Problem, graph: Graph, node: int, ready: int, price: float) -> None:
    best, chosen, slot = float(NEVER), NONE, (0, 0, 0)
    for option in range(problem.first_option[node], problem.first_option[node + 1]):
        time = graph.option_time[option]
        charge = price * time
        if time != NONE and ready + time + charge < best:
            gap = _earliest_gap(problem, graph, node, option, ready)
            if gap[2] + charge < best:
                best, chosen, slot = gap[2] + charge, option, gap
    link(problem, graph, node, chosen, slot[0])
    graph.start[node], graph.end[node] = slot[1], slot[2]


@kernel
def build(problem: Problem, graph: Graph, crews: Ints, jobs: Ints, price: float) -> None:
    """Place `jobs` in that order. An operation takes the machine with the least end + price × duration."""
    set_crews(problem, graph, crews)
    clear(problem, graph)
    for index in range(len(problem.pins)):
        node = problem.pins[index]
        option = problem.first_option[node]
        machine = problem.option_machine[option]
        link(problem, graph, node, option, graph.before[problem.size + machine])
        span = work_span(problem, machine, problem.pinned_start[node], graph.duration[node])
        graph.start[node], graph.end[node] = span
    for job in jobs:
        for node in range(problem.first[job], problem.first[job + 1]):
            if problem.pinned_start[node] == NONE:
                _place(problem, graph, node, graph.end[problem.previous[node]], price)
