"""The neighbourhood: small random changes to a schedule, mostly where it hurts."""

from solvers.jit import Floats, Ints, helper
from solvers.search.dice import below, chance
from solvers.search.graph import CRITICAL, LOG_SIZE, LOGGED, Graph, relocate
from solvers.search.problem import NONE, Problem


@helper
def propose(problem: Problem, graph: Graph, dice: Ints, tune: Floats) -> bool:
    """Make a move on the graph. Return False if it is none or not possible; it must be taken back."""
    if graph.counts[CRITICAL] and chance(dice) < tune[0]:
        node = graph.critical[below(dice, graph.counts[CRITICAL])]
    else:
        node = below(dice, problem.size)
    flexible = problem.first_option[node + 1] - problem.first_option[node] > 1
    if flexible and chance(dice) < tune[1]:
        return _change_machine(problem, graph, dice, node, tune)
    if graph.before[node] >= problem.size:
        return False
    kind = chance(dice)
    if kind < tune[2]:
        return _overtake(problem, graph, dice, node, tune)
    if kind < tune[2] + tune[3]:
        return _exchange(problem, graph, dice, node, tune)
    if below(dice, 2):
        behind = graph.before[graph.before[node]]
        while behind < problem.size and chance(dice) < tune[4]:
            behind = graph.before[behind]
        return relocate(problem, graph, node, graph.option[node], behind)
    behind, node = node, graph.before[node]
    while graph.after[behind] < problem.size and chance(dice) < tune[4]:
        behind = graph.after[behind]
    return relocate(problem, graph, node, graph.option[node], behind)


@helper
def _other_option(problem: Problem, graph: Graph, dice: Ints, node: int) -> int:
    """Return another machine for the node, the faster of two draws, or NONE."""
    first = problem.first_option[node]
    count = problem.first_option[node + 1] - first
    best = NONE
    for _ in range(min(2, count - 1)):
        option = first + below(dice, count - 1)
        option += option >= graph.option[node]
        time = graph.option_time[option]
        if time != NONE and (best == NONE or time < graph.option_time[best]):
            best = option
    return best


@helper
def _slot(problem: Problem, graph: Graph, node: int, machine: int, moment: int) -> int:
    """Return the machine's last node, other than `node`, that is half done by `moment`."""
    behind = problem.size + machine
    for place in range(graph.position[node] - 1, -1, -1):
        other = graph.order[place]
        if problem.option_machine[graph.option[other]] == machine and graph.duration[other]:
            behind = other
            break
    while behind < problem.size and 2 * graph.end[behind] - graph.duration[behind] > 2 * moment:
        behind = graph.before[behind]
    ahead = graph.after[behind]
    while ahead < problem.size and 2 * graph.end[ahead] - graph.duration[ahead] <= 2 * moment:
        behind, ahead = ahead, graph.after[ahead]
    return graph.before[node] if behind == node else behind


@helper
def _free_moment(problem: Problem, graph: Graph, dice: Ints, node: int) -> int:
    """Return a moment between the node's neighbours in its route."""
    earliest, latest = graph.end[problem.previous[node]], graph.end[node]
    if problem.job[node + 1] == problem.job[node]:
        latest = graph.end[node + 1] - graph.duration[node + 1]
    if problem.previous[node] >= problem.size:
        earliest = max(earliest, latest - 4 * graph.duration[node] - (latest >> 3))
    return earliest + int(chance(dice) * (latest - earliest))


@helper
def _change_machine(problem: Problem, graph: Graph, dice: Ints, node: int, tune: Floats) -> bool:
    """Move to another machine, and sometimes send a neighbour there elsewhere to make room."""
    for _ in range(2):
        option = _other_option(problem, graph, dice, node)
        if option == NONE:
            break
        moment = _free_moment(problem, graph, dice, node)
        behind = _slot(problem, graph, node, problem.option_machine[option], moment)
        if not relocate(problem, graph, node, option, behind):
            return False
        node = graph.before[node] if below(dice, 2) else graph.after[node]
        if node >= problem.size or chance(dice) > tune[5]:
            break
    return graph.counts[LOGGED] > 0


@helper
def _overtake(problem: Problem, graph: Graph, dice: Ints, node: int, tune: Floats) -> bool:
    """Let the node's job pass the job before it on this machine, and wherever else it closely follows it."""
    job, rival = problem.job[node], problem.job[graph.before[node]]
    first = problem.first[job] if below(dice, 2) else node
    last = problem.first[job + 1] if first == node or below(dice, 2) else node + 1
    forwards = below(dice, 2)
    for step in range(first, min(last, first + LOG_SIZE)):
        other = graph.before[step]
        for _ in range(int(tune[6])):
            if other >= problem.size or problem.job[other] == rival:
                break
            other = graph.before[other]
        if problem.job[other] == rival != job:
            moved, behind = (step, graph.before[other]) if forwards else (other, step)
            if not relocate(problem, graph, moved, graph.option[moved], behind):
                return False
    return graph.counts[LOGGED] > 0


@helper
def _exchange(problem: Problem, graph: Graph, dice: Ints, node: int, tune: Floats) -> bool:
    """Shift the whole job in time."""
    job = problem.job[node]
    first, last = problem.first[job], min(problem.first[job + 1], problem.first[job] + LOG_SIZE)
    shift = int((chance(dice) * tune[7]) * (graph.duration[node] + graph.duration[graph.before[node]]))
    forwards = below(dice, 2)
    for index in range(first, last):
        step = index if forwards else first + last - 1 - index
        middle = graph.end[step] - graph.duration[step] // 2 + (-shift if forwards else shift)
        behind = _slot(problem, graph, step, problem.option_machine[graph.option[step]], middle)
        if behind != graph.before[step] and not relocate(problem, graph, step, graph.option[step], behind):
            return False
    return graph.counts[LOGGED] > 0
