"""Tables of results, and the machine that they were measured on."""

import platform
from pathlib import Path

import psutil

from solvers.settings import Settings


def hardware():
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return (
        f"{next(models, platform.processor() or platform.machine())}, {Settings().thread_count} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}"
    )


def measured_on(records):
    return "Hardware: " + "; ".join(sorted({record.hardware for record in records})) + ".\n"


def table(headings, rows):
    lines = (headings, ["---"] * len(headings), *rows)
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)


def number(value, decimals=2, absent="–"):
    return absent if value is None else f"{value:,.{decimals}f}"
