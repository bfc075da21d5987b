"""The model of `exact-position`: Eqs. 1-19 of Tutumlu & Saraç (2025).

Variables exist only for real operations on eligible machines, which is Eqs. 4 and 6. Each row has
the smallest β that the time windows allow. Position 0, which the paper lacks, holds any number of
operations that take no time.
"""

from collections.abc import Iterator
from itertools import combinations, product

import mip

from solvers.exact.formulation import Formulation
from solvers.exact.messages import Timetable
from solvers.shop import Mode


class Position(Formulation):
    def add_operations(self) -> None:
        model = self.model
        self.eligible: list[list[int]] = [
            [index for index in self.operations if self._modes_on(index, machine)]
            for machine in range(len(self.shop.machines))
        ]
        self.x: dict[int, dict[tuple[int, int], mip.Var]] = {operation: {} for operation in self.operations}
        self.completion: dict[int, dict[int, mip.Var]] = {operation: {} for operation in self.operations}
        for machine, operations in enumerate(self.eligible):
            for operation in operations:
                instant = any(not mode.duration for mode in self._modes_on(operation, machine))
                for position in range(0 if instant else 1, len(operations) + 1):
                    self.x[operation][machine, position] = model.add_var(var_type=mip.BINARY)
                self.completion[operation][machine] = model.add_var(ub=self.latest_end[operation] / self.unit)
        for operation in self.operations:
            model += mip.xsum(self.x[operation].values()) == 1  # Eq. 3
            self._add_missing_times(operation)
            for mode in self.modes[operation]:
                self._add_completion(operation, mode)
        for machine in range(len(self.shop.machines)):
            self._add_positions(machine)

    def ends(self, operation: int) -> list[mip.LinExpr]:
        return list(self.completion[operation].values())

    def choices(self, timetable: Timetable) -> Iterator[mip.Var]:
        taken = [0] * len(self.shop.machines)
        for operation in sorted(self.operations, key=timetable.starts.__getitem__):
            machine = timetable.machines[operation]
            lasts = timetable.ends[operation] > timetable.starts[operation]
            taken[machine] += lasts
            yield self.x[operation][machine, taken[machine] if lasts else 0]

    def placement(self, operation: int) -> tuple[int, float]:
        places = self.x[operation]
        machine, _ = max(places, key=lambda place: places[place].x)
        return machine, self.completion[operation][machine].x

    def _modes_on(self, operation: int, machine: int) -> list[Mode]:
        return [mode for mode in self.modes[operation] if mode.machine == machine]

    def _add_missing_times(self, operation: int) -> None:
        """A place needs a crew that has a time: one of 0 for position 0, and a longer one elsewhere."""
        for machine, lasts in product(self.completion[operation], (False, True)):
            modes = [mode for mode in self._modes_on(operation, machine) if bool(mode.duration) == lasts]
            places = [x for (k, place), x in self.x[operation].items() if (k, place > 0) == (machine, lasts)]
            if places and len(modes) < len(self.crew[machine]):
                self.model += mip.xsum(places) <= mip.xsum(self.crew[machine][mode.crew] for mode in modes)

    def _add_positions(self, machine: int) -> None:
        model, operations = self.model, self.eligible[machine]
        positions = range(1, len(operations) + 1)
        filled = {place: mip.xsum(self.x[each][machine, place] for each in operations) for place in positions}
        for position in positions:
            model += filled[position] <= 1  # Eq. 5
            if position > 1:
                model += filled[position] <= filled[position - 1]  # Eq. 8
        for earlier, later in combinations(operations, 2):
            if self.shop.job_of[earlier] == self.shop.job_of[later]:
                for low, high in combinations(positions, 2):
                    model += self.x[later][machine, low] + self.x[earlier][machine, high] <= 1  # Eq. 7

    def _add_completion(self, operation: int, mode: Mode) -> None:
        job, machine = self.shop.job_of[operation], mode.machine
        crew = self.crew[machine][mode.crew]
        for position in range(1, len(self.eligible[machine]) + 1) if mode.duration else (0,):
            here = [self.x[operation][machine, position], crew]
            earliest = self.earliest_start[operation]
            self._add_wait(operation, mode, earliest / self.unit, earliest, here)  # Eq. 9
            if operation not in self.shop.first_operation:  # Eqs. 11 and 13
                for (source, _), there in self.x[operation - 1].items():
                    end = self.completion[operation - 1][source]
                    self._add_wait(operation, mode, end, self.latest_end[operation - 1], [*here, there])
            for other in self.eligible[machine] if position > 1 else ():  # Eqs. 10 and 12
                if self.shop.job_of[other] != job:
                    end, ahead = self.completion[other][machine], self.x[other][machine, position - 1]
                    self._add_wait(operation, mode, end, self.latest_end[other], [*here, ahead])

    def _add_wait(self, operation: int, mode: Mode, moment: mip.Var, latest: int, when: list) -> None:
        """Start after `moment`, which is at most `latest`, if all binaries in `when` are 1."""
        beta = (latest + mode.duration) / self.unit
        slack = beta * (len(when) - mip.xsum(when))
        self.model += self.completion[operation][mode.machine] + slack >= moment + mode.duration / self.unit
