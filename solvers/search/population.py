"""NSGA-II's population, kept varied: a front has few points, and copies of them would flood it."""

import random

import numpy as np
from deap import tools

from solvers.search.chromosome import Individual

_NEAR = 0.2  # the share of operations that may follow another one in a near copy
_MOST_WITH_SAME_CREWS = 2  # where there is a choice of crews


class Population:
    def __init__(self, size: int) -> None:
        self._size = size
        self._by_workers: dict[int, list[Individual]] = {}  # each list best first

    def admit(self, child: Individual) -> None:
        """Add the child, unless a near copy with the same crews is better; drop the other copies."""
        peers = self._by_workers.setdefault(child.workers, [])
        crews, near = child.crews.tobytes(), _NEAR * len(child.order)
        copies = [
            peer
            for peer in peers
            if peer.crews.tobytes() == crews and np.count_nonzero(peer.before != child.before) <= near
        ]
        if any(copy.score < child.score for copy in copies):
            return
        peers[:] = sorted(
            [child, *(peer for peer in peers if peer not in copies)], key=lambda each: each.score
        )
        same = [peer for peer in peers if peer.crews.tobytes() == crews]
        if len(self._by_workers) > 1 and len(same) > _MOST_WITH_SAME_CREWS:
            peers.remove(same[-1])

    def select(self) -> None:
        everyone = [each for peers in self._by_workers.values() for each in peers]
        if len(everyone) > self._size:
            chosen = set(tools.selNSGA2(everyone, self._size, nd="log"))
            for peers in self._by_workers.values():
                peers[:] = [peer for peer in peers if peer in chosen]

    def best(self, workers: int) -> Individual | None:
        """Return the best with at most `workers` people."""
        leaders = (peers[0] for total, peers in self._by_workers.items() if peers and total <= workers)
        return min(leaders, key=lambda each: (each.score[:2], each.workers), default=None)

    def tournament(self, workers: int, rng: random.Random) -> Individual:
        """Return the better of two, from the total nearest to `workers`."""
        totals = (total for total, peers in self._by_workers.items() if peers)
        peers = self._by_workers[min(totals, key=lambda total: (abs(total - workers), total))]
        return peers[min(rng.randrange(len(peers)), rng.randrange(len(peers)))]
