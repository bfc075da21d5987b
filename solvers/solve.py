"""The one way in: a shop and settings go in, and a front of checked plans comes out."""

import functools
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait

from solvers.crews import CrewRules, workers_of
from solvers.errors import ShopError
from solvers.exact.features import refuse_unsupported
from solvers.front import Ending, Front
from solvers.generator import generate
from solvers.run import Progress, Run
from solvers.settings import Settings
from solvers.shop import Shop

_preparing = threading.Lock()


def solve(
    shop: Shop,
    settings: Settings,
    stop: Callable[[], bool] | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Front:
    """Return the best front found. `stop` and `progress` are called on the calling thread."""
    if settings.method.startswith("exact"):
        refuse_unsupported(shop, settings.method)
    rules = CrewRules(shop)
    fewest = rules.fewest()
    if settings.max_workers is not None and settings.max_workers < workers_of(fewest):
        needed = workers_of(fewest)
        raise ShopError(f"This shop needs at least {needed} workers, and {settings.max_workers} are too few.")
    run = Run(shop, settings, stop, progress)
    if not _await_kernels(run):
        return run.front("stopped")
    from solvers.methods import run_method  # imports numba, which takes a while

    ending: Ending = run_method(run, rules, fewest)
    if run.totals() and not run.open_totals():
        ending = "proven"
    return run.front("stopped" if run.stopped else ending)


def prepare() -> None:
    """Load the compiled kernels, or compile them if no cache has them. It returns at once the second time."""
    with _preparing:
        _load_kernels()


@functools.cache
def _load_kernels() -> None:
    from solvers.methods import run_method
    from solvers.paper import search as paper
    from solvers.proof import prover

    shop = generate(3, 2, 2)
    rules = CrewRules(shop)
    run_method(Run(shop, Settings(generations=1, threads=1, time_limit=1e6)), rules, rules.fewest())
    prover.prepare()
    paper.prepare()


def _await_kernels(run: Run) -> bool:
    """Wait for `prepare` off the clock; return False if stopped first. Compiling itself cannot be stopped."""
    ready: Future[None] = Future()

    def work() -> None:
        try:
            prepare()
            ready.set_result(None)
        except Exception as error:
            ready.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    run.phase = "compiling"
    while not run.stopped and not wait([ready], timeout=0.04).done:
        run.poll()
    if ready.done():
        ready.result()
    run.restart_clock()
    run.phase = "searching"
    return ready.done()
