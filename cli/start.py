"""The entry point. It settles the process before anything heavy is imported."""

import gc
import io
import os
import sys
from importlib import import_module
from types import ModuleType

# Not 1, which says that an audit found an error.
INTERNAL_ERROR = 70


def _without_pydantic_plugins() -> None:
    """No other package gets to see the events being validated.

    Pydantic's own switch for that still imports its plugin finder, which is slow to load.
    """
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"
    name = "pydantic.plugin._loader"

    def anything_else(attribute: str) -> object:
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        del sys.modules[name]
        return getattr(import_module(name), attribute)

    finder = sys.modules[name] = ModuleType(name)
    vars(finder).update(get_plugins=tuple, __getattr__=anything_else)


def main() -> None:
    # A command is short and frees little, so frequent collections only cost time.
    gc.set_threshold(200_000)
    _without_pydantic_plugins()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    from cli.main import run
    from cli.output import warn

    try:
        status = run(sys.argv[1:])
    except Exception as error:
        if os.environ.get("LEDGER_DEBUG"):
            raise
        warn(f"error: a fault in ledger itself ({error!r}). Run it again with LEDGER_DEBUG=1, and report that.")
        status = INTERNAL_ERROR
    # Every file is closed by now; this spares the collections that Python makes on leaving.
    gc.freeze()
    sys.exit(status)
