"""Job colours and patterns, for screen and paper."""

from typing import Literal

Pattern = Literal["plain", "rising", "dots", "upright", "falling", "level", "crossed", "solid"]

# Light, so that dark text reads on all of them, and without a red-green pair of like lightness.
JOB_COLOURS = (
    "#8ec9f0",
    "#f5b84d",
    "#6fcfb0",
    "#f5ec7a",
    "#e2a9cb",
    "#9aa8e8",
    "#f59d7a",
    "#cfe3a8",
    "#dcc6a8",
)
# Eight patterns and nine colours give 72 jobs a look of their own.
JOB_PATTERNS: tuple[Pattern, ...] = (
    "plain",
    "rising",
    "dots",
    "upright",
    "falling",
    "level",
    "crossed",
    "solid",
)
BAR_TEXT = "#111111"
LATE = "#a50f15"  # a strip along the top of late work; dark enough to stand out in grey


def job_colour(job: int) -> str:
    return JOB_COLOURS[job % len(JOB_COLOURS)]


def job_pattern(job: int) -> Pattern:
    return JOB_PATTERNS[job % len(JOB_PATTERNS)]
