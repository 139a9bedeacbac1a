"""What every process that the product starts does first."""

import os
import signal
import threading


def settle_worker() -> None:
    """Ctrl-C is for the command to handle; and however the command ends, its workers end with it."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()
