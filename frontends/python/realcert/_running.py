"""Limits, and calls that Ctrl-C can end."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Literal, TypedDict, TypeVar

from realcert import _native

Value = TypeVar("Value")
Floats = Literal["refuse", "decimal", "exact"]

# A search ends within milliseconds of a stop. A minimal polynomial or a check runs on by itself.
SECONDS_TO_STOP = 1.0
POLL_SECONDS = 0.1


class Options(TypedDict, total=False):
    """The keywords that every question takes."""

    timeout: float | None
    megabytes: int | None
    threads: int
    strategy: str
    check: bool
    floats: Floats


def native_options(options: Options, stop: _native.Stop) -> _native.Options:
    for name in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"'{name}' is no option; there are {', '.join(Options.__annotations__)}")
    return _native.Options(
        options.get("timeout"),
        options.get("megabytes"),
        options.get("threads", 1),
        options.get("strategy", ""),
        options.get("check", True),
        stop,
    )


def interruptibly(work: Callable[[], Value], stop: _native.Stop | None = None) -> Value:
    """Python hears of a signal only in its main thread, so the work goes to another."""
    outcome: Future[Value] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    worker = threading.Thread(target=run, name="realcert", daemon=True)
    try:
        worker.start()
        while worker.is_alive():
            worker.join(POLL_SECONDS)
    except BaseException:
        if stop is not None:
            stop.request()
            ended = threading.Event()
            outcome.add_done_callback(lambda _: ended.set())
            ended.wait(SECONDS_TO_STOP)
        raise
    return outcome.result()


def ask(
    assertions: Sequence[_native.Term],
    question: Callable[[_native.Solver], Value],
    options: Options,
) -> Value:
    stop = _native.Stop()
    solver = _native.Solver(native_options(options, stop))
    for assertion in assertions:
        solver.add(assertion)

    def work() -> Value:
        try:
            return question(solver)
        finally:
            solver.close()

    return interruptibly(work, stop)
