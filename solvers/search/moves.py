"""The neighbourhood: small random changes to a schedule, mostly where it hurts."""

from solvers.jit import Ints, helper
from solvers.search.dice import below, chance
from solvers.search.graph import CRITICAL, LOG_SIZE, LOGGED, Graph, relocate
from solvers.search.problem import NONE, Problem

# If only critical operations moved, whatever is pushed aside would never come back.
_CRITICAL_SHARE = 0.75
_MACHINE_SHARE = 0.4
_PULL_SHARE = 0.2
_DELAY_SHARE = 0.1


@helper
def propose(problem: Problem, graph: Graph, dice: Ints) -> bool:
    """Make a move on the graph. Return False if it is none or not possible; it must be taken back."""
    if graph.counts[CRITICAL] and chance(dice) < _CRITICAL_SHARE:
        node = graph.critical[below(dice, graph.counts[CRITICAL])]
    else:
        node = below(dice, problem.size)
    flexible = problem.first_option[node + 1] - problem.first_option[node] > 1
    if flexible and chance(dice) < _MACHINE_SHARE:
        return _change_machine(problem, graph, dice, node)
    kind = chance(dice)
    if kind >= _PULL_SHARE + _DELAY_SHARE:
        return _change_places(problem, graph, dice, node)
    shift = int(2.5 * chance(dice) * (graph.duration[node] + graph.duration[graph.before[node]]))
    if kind < _PULL_SHARE:
        return _pull_job(problem, graph, dice, node, shift)
    return _delay_job(problem, graph, node, shift)


@helper
def _change_places(problem: Problem, graph: Graph, dice: Ints, node: int) -> bool:
    """Move the node forward on its machine, or its predecessor back, by a place or a few."""
    behind = graph.before[node]
    if behind >= problem.size:
        return False
    if below(dice, 2):
        behind = graph.before[behind]
        while behind < problem.size and below(dice, 3) == 0:
            behind = graph.before[behind]
    else:
        behind, node = node, behind
        while graph.after[behind] < problem.size and below(dice, 3) == 0:
            behind = graph.after[behind]
    return relocate(problem, graph, node, graph.option[node], behind)


@helper
def _change_machine(problem: Problem, graph: Graph, dice: Ints, node: int) -> bool:
    """Move to another machine, and sometimes send a neighbour there elsewhere to make room."""
    for _ in range(1 + below(dice, 2)):
        option = _other_option(problem, graph, dice, node)
        if option == NONE:
            break
        moment = _free_moment(problem, graph, dice, node)
        if not relocate(problem, graph, node, option, _slot(problem, graph, node, option, moment)):
            return False
        node = graph.before[node] if below(dice, 2) else graph.after[node]
        if node >= problem.size:
            break
    return graph.counts[LOGGED] > 0


@helper
def _pull_job(problem: Problem, graph: Graph, dice: Ints, node: int, shift: int) -> bool:
    """Start the job, or its rest from the node on, up to `shift` earlier, and push it through."""
    job = problem.job[node]
    first = node if below(dice, 2) else problem.first[job]
    ready = max(graph.end[first] - graph.duration[first] - shift, graph.end[problem.previous[first]])
    reroute, courtesy = below(dice, 2), 1.4 * chance(dice)
    for step in range(first, min(problem.first[job + 1], first + LOG_SIZE)):
        option = graph.option[step]
        other = _other_option(problem, graph, dice, step) if reroute else NONE
        if other != NONE and graph.option_time[other] < 2 * chance(dice) * graph.duration[step]:
            option = other
        behind = _slot(problem, graph, step, option, ready + int(courtesy * graph.option_time[option]))
        ready = max(ready, graph.end[behind]) + graph.option_time[option]
        stays = behind == graph.before[step] and option == graph.option[step]
        if not stays and not relocate(problem, graph, step, option, behind):
            return False
    return graph.counts[LOGGED] > 0


@helper
def _delay_job(problem: Problem, graph: Graph, node: int, shift: int) -> bool:
    """Let the work of the next `shift` ticks pass the node's job on every machine."""
    job = problem.job[node]
    last = problem.first[job + 1] - 1
    for step in range(last, max(problem.first[job] - 1, last - LOG_SIZE), -1):
        option = graph.option[step]
        behind = _slot(problem, graph, step, option, graph.end[step] - graph.duration[step] // 2 + shift)
        if behind != graph.before[step] and not relocate(problem, graph, step, option, behind):
            return False
    return graph.counts[LOGGED] > 0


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
def _slot(problem: Problem, graph: Graph, node: int, option: int, moment: int) -> int:
    """Return the last node on the option's machine, other than `node`, that is half done by `moment`."""
    machine = problem.option_machine[option]
    behind = problem.size + machine
    if option == graph.option[node] and graph.duration[node]:
        behind = node
    else:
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
    if problem.previous[node] >= problem.size:  # a job's first operation: do not go back all the way
        earliest = max(earliest, latest - 4 * graph.duration[node] - (latest >> 3))
    return earliest + int(chance(dice) * (latest - earliest))
