"""The life of the server's process: its streams, its threads' manners and its end."""

import asyncio
import gc
import io
import logging
import os
import signal
import sys
from contextlib import suppress
from typing import NoReturn

from enface.streams import take_standard_streams
from enface_server import features
from enface_server.features.sync import watch
from enface_server.server import Server
from enface_server.transport import serve


def run(version: str) -> NoReturn:
    if isinstance(sys.stderr, io.TextIOWrapper):  # clients read the log as UTF-8, whatever Windows' code page
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    logging.basicConfig(level=logging.WARNING, format="enface-server: %(message)s")
    logging.getLogger("enface").setLevel(logging.INFO)
    # pygls logs a traceback for every error reply; the transport logs those that are faults of ours.
    logging.getLogger("pygls").setLevel(logging.CRITICAL)
    # The loop shares the interpreter with the threads that align. A hover needs it several times over, and each time
    # waits this long for it.
    sys.setswitchinterval(0.0005)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    server = Server(version)
    features.register(server)
    # Each edit of a book makes some 20,000 objects and frees as many. With the usual thresholds, the collector would
    # stop everything for a tenth of a second every few edits, and find nothing. So the young are few enough to be
    # looked at quickly, and the old are looked at only when about ten books have been opened.
    gc.freeze()
    gc.set_threshold(20_000, 100, 1)
    status = 1
    try:
        # Not asyncio.run, which would wait for a thread that is compiling or aligning.
        status = asyncio.new_event_loop().run_until_complete(_serve(server))
    except KeyboardInterrupt:
        pass
    except Exception:
        logging.exception("stopped by an internal error")
    finally:
        with suppress(OSError):
            server.translations.copies.remove()
        os._exit(status)


async def _serve(server: Server) -> int:
    watching = asyncio.create_task(watch(server))
    try:
        return await serve(server.protocol, *take_standard_streams())
    finally:
        watching.cancel()
