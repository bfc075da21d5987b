"""One thread's search of one branch: its memory, and the turn-taking of pricing and branching."""

import math
from typing import NamedTuple

import numpy as np

from solvers.jit import Floats, Ints
from solvers.plan import Plan
from solvers.proof import branching
from solvers.proof.branching import HEIGHT, NODES, Tree
from solvers.proof.dominance import MOMENTS
from solvers.proof.nodes import BORN, BOUND, COST, DEPTH, NEXT, SHARE
from solvers.proof.prices import make_grid, seek_prices, set_prices
from solvers.proof.remaining import Remaining
from solvers.proof.staffed import FIRST, NEVER, Staffed, plan_of

_WHOLE = 1 << 40  # the share of a whole tree
_COARSE_CELLS = 192  # at most
_FINE_CELLS = 2048
_FIRST_PACES = np.geomspace(1, 0.02, 150)  # from no prices
_LATER_PACES = np.geomspace(0.4, 0.08, 24)  # from those of a node above
_STALE = 2000  # nodes; pricing costs as much as some hundreds
_SLICE = 5000  # nodes
_BUCKETS = 1 << 13
_WAYS = 16  # seen nodes in a bucket


class Start(NamedTuple):
    """A node to search from, with all that another thread needs to do so."""

    node: Ints
    path: Ints
    prices: Floats | None
    span: float  # the steps of time, from now, that prices cover


def root(left: Remaining, shop: Staffed, span: float) -> Start:
    jobs = list(zip(left.shop.jobs, left.routes, left.ready, strict=True))
    ended = [(job, finish) for job, route, finish in jobs if not route]
    if shop.makespan:
        cost = max([0, *(finish for _, finish in ended)])
    else:
        cost = sum(job.weight * max(0, finish - job.due) for job, finish in ended if job.due is not None)
    moments = [*(ready if route else 0 for _, route, ready in jobs), *left.free, left.shop.now]
    node = np.array(
        [*[0] * NEXT, *shop.jobs[:, FIRST], *(moment // left.step for moment in moments)], np.int64
    )
    node[COST] = cost // left.step
    return Start(node, np.zeros((len(shop.operations) + 1, 3), np.int64), None, span)


class Memory:
    """The table of seen nodes. It is large, so each thread keeps its own from branch to branch."""

    def __init__(self, left: Remaining) -> None:
        moments = len(left.shop.jobs) + len(left.shop.machines) + 1
        self.seen = np.empty((_BUCKETS, _WAYS, MOMENTS + moments), np.int64)
        self.counts = np.zeros(_BUCKETS, np.int64)


class Dive:
    def __init__(
        self, left: Remaining, crews: tuple[int, ...], shop: Staffed, start: Start, memory: Memory
    ) -> None:
        self._left, self._crews, self._shop = left, crews, shop
        self._span = start.span
        depths = len(shop.operations) + 1
        stack = np.empty((depths * len(shop.jobs) + 1, len(start.node)), np.int64)
        stack[0] = start.node
        stack[0, BORN], stack[0, SHARE] = -NEVER, _WHOLE
        memory.counts[:] = 0
        self._tree = Tree(
            counters=np.array([1, 0], np.int64),
            stack=stack,
            path=start.path.copy(),
            node=start.node.copy(),
            by_machine=np.empty(len(shop.machines), np.int64),
            duties=np.empty((len(shop.machines), depths, 3), np.int64),
            seen=memory.seen,
            seen_counts=memory.counts,
        )
        origin = left.shop.now // left.step
        coarse = float(math.ceil(start.span / _COARSE_CELLS))
        fine = 2.0 ** max(0, math.ceil(math.log2(start.span / _FINE_CELLS)))  # so that dividing is exact
        cells = math.ceil(start.span / coarse)
        self._coarse = make_grid(shop, origin, coarse, cells, 0.5)
        self._fine = make_grid(shop, origin, fine, math.ceil(start.span / fine), 0.0)
        self._scratch = np.zeros((2, len(shop.machines), cells))
        first_prices = np.full((len(shop.machines) - 1, cells), float(shop.makespan))
        self._prices = [first_prices if start.prices is None else start.prices] * depths  # by depth
        self._paces = _FIRST_PACES if start.prices is None else _LATER_PACES
        self._given_away = 0

    @property
    def open_nodes(self) -> Ints:
        return self._tree.stack[: self._tree.counters[HEIGHT]]

    @property
    def share_left(self) -> float:
        """The part of the first node's tree that is open, if all siblings are equally large."""
        return float(self.open_nodes[:, SHARE].sum() / _WHOLE)

    @property
    def share_done(self) -> float:
        return 1 - self.share_left - self._given_away / _WHOLE

    def advance(self, limit: int) -> Plan | None:
        """Search for some milliseconds. Return any plan that turns up and costs less than `limit` steps."""
        tree = self._tree
        outcome = branching.explore(self._shop, tree, self._fine, limit, _SLICE, _STALE)
        if outcome == branching.WANTS_PRICES:
            self._price(self.open_nodes[-1], limit)
        elif outcome == branching.FOUND:
            return plan_of(self._left, self._crews, self._shop, tree.path[1:])
        return None

    def split_off(self) -> Start:
        """Give away the open node nearest the root."""
        nodes = self.open_nodes
        node = nodes[0].copy()
        nodes[:-1] = nodes[1:]
        self._given_away += int(node[SHARE])
        self._tree.counters[HEIGHT] -= 1
        return Start(node, self._tree.path.copy(), self._prices[node[DEPTH]], self._span)

    def _price(self, node: Ints, limit: int) -> None:
        shop, tree, depth = self._shop, self._tree, node[DEPTH]
        node[BORN] = tree.counters[NODES]
        branching.assess(shop, node, tree.by_machine, self._fine, limit, False)
        if node[BOUND] >= limit:
            return
        prices = self._prices[max(0, depth - 1)].copy()
        if limit < NEVER:
            seek_prices(shop, node, self._coarse, limit, prices, self._paces, self._scratch)
        set_prices(shop, node, self._fine, limit, prices, self._coarse.width)
        branching.assess(shop, node, tree.by_machine, self._fine, limit, True)
        self._prices[depth:] = [prices] * (len(self._prices) - depth)
        self._paces = _LATER_PACES
