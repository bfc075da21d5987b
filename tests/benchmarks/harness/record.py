"""What one solve leaves behind, and its JSON file."""

from pathlib import Path

import msgspec

from solvers.settings import Settings


class Record(msgspec.Struct, kw_only=True):
    """Costs are in ticks. Seconds count from the call, with the kernels loaded."""

    shop: str
    method: str
    settings: Settings
    hardware: str = ""
    refusal: str | None = None
    points: list[tuple[int, int]] = []  # the front: workers, cost
    trace: list[tuple[float, int, int]] = []  # each better plan: seconds, workers, cost
    proven: int = 0  # worker totals
    ending: str = ""
    seconds: float = 0.0
    megabytes: float = 0.0  # the peak of the process and its children together
    digest: str = ""  # of all plans, to tell whether two runs gave the same


def load_records(path):
    return msgspec.json.decode(Path(path).read_bytes(), type=list[Record])


def save_records(path, records):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(msgspec.json.encode(records))
