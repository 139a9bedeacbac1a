"""The entry point. It settles the process before anything heavy is imported."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress
from threading import Timer
from types import FrameType

# Not 1, which says that an audit found an error.
INTERNAL_ERROR = 70
# The terminal was closed. Windows has only the signal of Ctrl-Break for it.
_HANG_UP = signal.Signals["SIGBREAK" if os.name == "nt" else "SIGHUP"]


def main() -> None:
    # A command is short and frees little, so frequent collections only cost time.
    gc.set_threshold(200_000)
    # No other package gets to see the events being validated.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"
    # Or a worker would import from the current folder, where a contractor's files may lie.
    os.environ["PYTHONSAFEPATH"] = "1"
    stopped_by, ending = _stop_on_signals(), list[int]()
    # Registered first, it runs after every other handler.
    atexit.register(_leave_at_once, ending)
    try:
        status = _run()
    except BaseException as error:
        # A library may turn the interruption into an error of its own.
        if not stopped_by:
            if os.environ.get("LEDGER_DEBUG") or not isinstance(error, Exception):
                raise
            _report(error)
        status = INTERNAL_ERROR
    ending.append(128 + stopped_by[0] if stopped_by and status else status)
    sys.exit(ending[0])


def _stop_on_signals() -> list[int]:
    """Each unwinds as Ctrl-C does, ending the workers and removing temporary files. The list notes each signal."""
    received: list[int] = []
    own = os.getpid()

    def stop(number: int, frame: FrameType | None) -> None:
        # A worker that was just forked has no handlers of its own yet, and is for the command to end.
        if os.getpid() != own:
            return
        received.append(number)
        if number == _HANG_UP:
            # Both the shell and the system send it, and the second would cut the tidying short.
            signal.signal(number, signal.SIG_IGN)
        if not _must_finish(frame):
            raise KeyboardInterrupt
        again_soon()

    def again_soon() -> None:
        timer = Timer(0.05, signal.raise_signal, [signal.SIGTERM if received[0] == _HANG_UP else received[0]])
        timer.daemon = True
        timer.start()

    def insist(dropped: "sys.UnraisableHookArgs") -> None:
        # Python drops what is raised during a fork or a finaliser.
        if dropped.exc_type is KeyboardInterrupt and received:
            again_soon()
        else:
            sys.__unraisablehook__(dropped)

    sys.unraisablehook = insist
    for number in (signal.SIGINT, signal.SIGTERM, _HANG_UP):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, stop)
    return received


def _must_finish(frame: FrameType | None) -> bool:
    """An extension interrupted while it loads aborts the process; a pool, while it takes work, waits for it forever."""
    while frame:
        file, function = frame.f_code.co_filename, frame.f_code.co_name
        if "importlib._bootstrap" in file or (function == "submit" and f"concurrent{os.sep}futures" in file):
            return True
        frame = frame.f_back
    return False


def _run() -> int:
    from cli.main import run
    from cli.output import settle_streams

    settle_streams()
    return run()


def _report(error: Exception) -> None:
    from cli.language import choose
    from cli.output import warn
    from ledger.wording import speaking, tr

    with speaking(choose(sys.argv[1:]).spoken):
        warn(
            tr(
                "error: a fault in ledger itself ({error!r}). Run it again with LEDGER_DEBUG=1, and report that.",
                error=error,
            )
        )


def _leave_at_once(ending: list[int]) -> None:
    """Every file is closed by now. Python would go on to free each object, which takes a tenth of a short command."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    if ending:
        os._exit(ending[0])
