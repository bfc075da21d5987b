"""A schedule as a graph of route and machine arcs, which moves change and can take back.

Each late job sends its weight back along its critical path. The `flow` through a node is then
what a tick of delay there costs, which tells which operations are worth moving and lets
`cost_change` give up on a bad move after a few nodes.
"""

from typing import Any, NamedTuple, get_args

import numpy as np

from solvers.jit import Floats, Ints, helper
from solvers.search.problem import NEVER, NONE, Nodes, Problem
from solvers.search.timing import changed_over, work_span

# Places in `Graph.counts`. The pending move touches positions LOW..HIGH and was timed up to TIMED.
LOW, HIGH, TIMED, LOGGED, CRITICAL, MAKESPAN, OFF_PINS = range(7)
LOG_SIZE = 64
_ALWAYS_TIMED = 40  # operations


class Graph(NamedTuple):
    option_time: Ints  # under the current crews
    order: Nodes  # operations, each after its two predecessors
    kept_order: Nodes
    position: Ints
    option: Nodes
    duration: Ints
    before: Nodes  # on the machine; a ring through its head node
    after: Nodes
    start: Ints  # after `load` and `build` only
    end: Ints
    kept_end: Ints
    cause: Nodes  # the predecessor that the node waits for
    lag: Ints  # its end less its cause's end
    due: Ints
    weight: Floats
    lean: Floats  # the weight, negative while the node is late
    flow: Floats
    critical: Nodes
    mark: Ints
    scratch: Nodes
    log: Ints
    counts: Ints


def new_graph(problem: Problem) -> Graph:
    sizes = {"option_time": len(problem.option_machine), "log": 3 * LOG_SIZE, "counts": 8}
    fields: dict[str, Any] = {
        name: np.zeros(sizes.get(name, len(problem.job)), get_args(get_args(kind)[1])[0])
        for name, kind in Graph.__annotations__.items()
    }
    return Graph(**fields)


@helper
def set_crews(problem: Problem, graph: Graph, crews: Ints) -> None:
    for option in range(len(problem.option_machine)):
        graph.option_time[option] = problem.durations[crews[problem.option_machine[option]] + 1, option]


@helper
def clear(problem: Problem, graph: Graph) -> None:
    for node in range(problem.size, len(problem.job)):
        graph.before[node] = graph.after[node] = node
        graph.end[node] = graph.kept_end[node] = problem.ready[node]
        graph.position[node] = NONE


@helper
def link(problem: Problem, graph: Graph, node: int, option: int, behind: int) -> None:
    graph.option[node] = option
    graph.duration[node] = graph.option_time[option]
    if graph.duration[node] == 0:
        graph.before[node] = graph.after[node] = problem.size + problem.machine_count
    else:
        ahead = graph.after[behind]
        graph.before[node], graph.after[node] = behind, ahead
        graph.after[behind] = graph.before[ahead] = node


@helper
def unlink(graph: Graph, node: int) -> None:
    behind, ahead = graph.before[node], graph.after[node]
    graph.after[behind], graph.before[ahead] = ahead, behind


@helper
def load(problem: Problem, graph: Graph, order: Nodes, options: Nodes) -> None:
    """Decode a chromosome: each operation goes last on its machine, as early as it can."""
    clear(problem, graph)
    for place in range(problem.size):
        node = order[place]
        graph.order[place] = graph.kept_order[place] = node
        graph.position[node] = place
        head = problem.size + problem.option_machine[options[node]]
        link(problem, graph, node, options[node], graph.before[head])
        graph.start[node], graph.end[node], _ = node_span(problem, graph, node)
    graph.counts[LOW], graph.counts[LOGGED] = 0, 0


@helper
def set_dues(problem: Problem, graph: Graph, common_due: int) -> None:
    """Give last operations their job's due date, or all the same one, and pinned ones their own end."""
    for node in range(problem.size):
        job = problem.job[node]
        graph.due[node] = common_due if problem.by_makespan else problem.due[job]
        graph.weight[node] = 0.0
        if problem.pinned_start[node] != NONE:
            machine = problem.option_machine[graph.option[node]]
            start, end = work_span(problem, machine, problem.pinned_start[node], graph.duration[node])
            graph.due[node] = end - (start - problem.pinned_start[node])
            graph.weight[node] = problem.pin_penalty
        elif problem.job[node + 1] != job:
            graph.weight[node] = 1.0 if problem.by_makespan else problem.weight[job]
    graph.counts[LOW] = 0


@helper
def node_span(problem: Problem, graph: Graph, node: int) -> tuple[int, int, int]:
    """Return the node's earliest start, its end, and the predecessor that it waits for."""
    cause, behind = problem.previous[node], graph.before[node]
    start, free = graph.end[cause], graph.end[behind]
    machine = problem.option_machine[graph.option[node]]
    if not problem.plain:
        free = changed_over(problem, machine, behind, free, node)
    if free > start:
        start, cause = free, behind
    if problem.plain:
        return start, start + graph.duration[node], cause
    held = max(problem.pinned_start[node], problem.not_before[node])
    if held >= start:
        start, cause = held, problem.size + problem.machine_count
    start, end = work_span(problem, machine, start, graph.duration[node])
    return start, end, cause


@helper
def relocate(problem: Problem, graph: Graph, node: int, option: int, behind: int) -> bool:
    """Put `node` on the option's machine, right after `behind`. Return False if that closes a cycle."""
    counts, position = graph.counts, graph.position
    entry = 3 * counts[LOGGED]
    graph.log[entry], graph.log[entry + 1], graph.log[entry + 2] = (
        node,
        graph.option[node],
        graph.before[node],
    )
    counts[LOGGED] += 1
    left = graph.after[node]
    unlink(graph, node)
    link(problem, graph, node, option, behind)
    behind, ahead = graph.before[node], graph.after[node]
    counts[LOW] = min(counts[LOW], position[node])
    counts[HIGH] = max(counts[HIGH], position[node], position[left], position[behind], position[ahead])
    if position[behind] > position[node]:
        return _reorder(problem, graph, behind, node)
    if NONE < position[ahead] < position[node]:
        counts[LOW] = min(counts[LOW], position[ahead])
        return _reorder(problem, graph, node, ahead)
    return True


@helper
def _reorder(problem: Problem, graph: Graph, source: int, target: int) -> bool:
    """Mend the order for a new arc that points backwards: what depends on `target` moves behind `source`."""
    order, position, mark, held = graph.order, graph.position, graph.mark, graph.scratch
    write, last = position[target], position[source]
    held[0], count, mark[target] = target, 1, 1
    for place in range(write + 1, last + 1):
        node = order[place]
        depends = mark[problem.previous[node]] | mark[graph.before[node]]
        mark[node] = depends
        held[count] = order[write] = node
        position[node] = write
        count += depends
        write += 1 - depends
    acyclic = mark[source] == 0
    for index in range(count):
        node = order[write + index] = held[index]
        position[node], mark[node] = write + index, 0
    return acyclic


@helper
def cost_change(problem: Problem, graph: Graph, limit: float) -> float:
    """Time the pending move and return what it adds to the cost, or anything above `limit`.

    The change is a sum over nodes of flow × growth of lag, plus what jobs add by crossing their
    due date. Past the move, no term is negative, so the sum may stop once it exceeds the limit.
    A down period can make one negative, so small shops with them are always timed to the end;
    in larger ones a good move is now and then missed, but never mis-scored.
    """
    order, end, high = graph.order, graph.end, graph.counts[HIGH]
    change = 0.0
    if len(problem.down_from) and problem.size <= _ALWAYS_TIMED:
        high = problem.size
    for place in range(max(0, graph.counts[LOW]), problem.size):
        node = order[place]
        if problem.plain:
            finish = max(end[problem.previous[node]], end[graph.before[node]]) + graph.duration[node]
        else:
            finish = node_span(problem, graph, node)[1]
        end[node] = finish
        change += graph.flow[node] * (finish - end[graph.cause[node]] - graph.lag[node]) + max(
            0.0, graph.lean[node] * (finish - graph.due[node])
        )
        if place >= high and change > limit:
            graph.counts[TIMED] = place
            return change
    graph.counts[TIMED] = problem.size - 1
    return change


@helper
def take_back(problem: Problem, graph: Graph) -> None:
    counts = graph.counts
    for entry in range(3 * counts[LOGGED] - 3, -1, -3):
        unlink(graph, graph.log[entry])
        link(problem, graph, graph.log[entry], graph.log[entry + 1], graph.log[entry + 2])
    for place in range(max(0, counts[LOW]), max(counts[HIGH], counts[TIMED]) + 1):
        node = graph.order[place] = graph.kept_order[place]
        graph.position[node] = place
        graph.end[node] = graph.kept_end[node]
    counts[LOW], counts[HIGH], counts[TIMED], counts[LOGGED] = NEVER, NONE, NONE, 0


@helper
def keep(problem: Problem, graph: Graph) -> float:
    """Accept the timed move, find the critical paths again, and return the cost."""
    order, end, flow, counts = graph.order, graph.end, graph.flow, graph.counts
    for place in range(max(0, counts[LOW]), problem.size):
        node = graph.kept_order[place] = order[place]
        if problem.plain:
            previous, behind = problem.previous[node], graph.before[node]
            cause = behind if end[behind] > end[previous] else previous
        else:
            cause = node_span(problem, graph, node)[2]
        graph.kept_end[node], graph.cause[node], graph.lag[node] = end[node], cause, end[node] - end[cause]
    cost, makespan = 0.0, problem.past_end
    for node in range(problem.size):
        late = end[node] - graph.due[node]
        flow[node] = graph.weight[node] if late > 0 else 0.0
        graph.lean[node] = graph.weight[node] - 2 * flow[node]
        cost += flow[node] * late
        makespan = max(makespan, end[node])
    counts[OFF_PINS] = 0
    for index in range(len(problem.pins)):
        counts[OFF_PINS] += end[problem.pins[index]] - graph.due[problem.pins[index]]
    critical = 0
    for place in range(problem.size - 1, -1, -1):
        node = order[place]
        flow[graph.cause[node]] += flow[node]
        graph.critical[critical] = node
        critical += flow[node] > 0
    counts[CRITICAL], counts[MAKESPAN] = critical, makespan
    counts[LOW], counts[HIGH], counts[TIMED], counts[LOGGED] = NEVER, NONE, NONE, 0
    return cost


@helper
def sort_by_time(problem: Problem, graph: Graph) -> None:
    """Keep the order close to the order in time, so that a move touches a short stretch of it."""
    order, end = graph.order, graph.end
    for place in range(1, problem.size):
        node, gap = order[place], place
        middle = 2 * end[node] - graph.duration[node]
        while gap > 0 and 2 * end[order[gap - 1]] - graph.duration[order[gap - 1]] > middle:
            order[gap] = order[gap - 1]
            gap -= 1
        order[gap] = node
    for place in range(problem.size):
        graph.kept_order[place] = order[place]
        graph.position[order[place]] = place
