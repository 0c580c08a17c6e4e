"""Choosing the command, and ending properly whatever happens in it."""

import argparse
import atexit
import gc
import logging
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from enface.cli.terminal import Notices, say, write
from enface.errors import Cancelled, EnfaceError

_COMMANDS = {
    "align": "link the sentences of a source and its translation",
    "check": "report what is missing, added or changed in a translation",
    "status": "show for each language how much is translated, outdated or faulty",
    "accept": "confirm the present alignment, to see later what has changed",
    "review": "correct links and sentences, dismiss a finding, choose the source, or undo",
    "init": "write enface.toml for the translations in this folder",
    "batch": "align two folders of documents",
    "evaluate": "score an alignment against a gold one",
    "train": "fit a model to gold alignments",
    "download": "fetch the encoder now, for later use without a network",
}
_FAILED = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        say(f"enface: error: {message} (see `{self.prog} --help`)")
        raise SystemExit(_FAILED)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    if arguments is None:
        _tune_process()
    logger, notices = logging.getLogger("enface"), Notices()
    logger.setLevel(logging.INFO)
    logger.addHandler(notices)
    try:
        return _run(sys.argv[1:] if arguments is None else list(arguments))
    except EnfaceError as error:
        say(f"enface: error: {error}")
        return _FAILED
    except MemoryError:
        say("enface: error: out of memory")
        return _FAILED
    except (KeyboardInterrupt, Cancelled):
        say("enface: interrupted")
        return _INTERRUPTED
    except BrokenPipeError:
        return _PIPE_CLOSED
    except Exception as error:
        return _crashed(error)
    finally:
        logger.removeHandler(notices)


def _tune_process() -> None:
    # The matrices are small: more threads only get in each other's way.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading numba makes many objects and no garbage. Collecting among them, also at exit, slows a short job.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)


def _run(arguments: list[str]) -> int:
    parser = _Parser(
        prog="enface",
        description="Puts a translation face to face with its source.",
        epilog="Start with `enface check SOURCE TARGET`. Each command has its own --help.",
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        commands.add_parser(name, help=summary)
    if arguments and arguments[0] in _COMMANDS:
        module = import_module(f"enface.cli.{arguments[0]}")
        command = _Parser(prog=f"enface {arguments[0]}", description=module.__doc__)
        module.add_arguments(command)
        # Only the intermixed parser allows options between the files, but before Python 3.13 it loses `--`.
        parse = command.parse_args if "--" in arguments else command.parse_intermixed_args
        return int(module.run(parse(arguments[1:])))
    if arguments and not arguments[0].startswith("-"):
        from enface.project.config import unknown

        parser.error(unknown("command", arguments[0], _COMMANDS))
    if parser.parse_args(arguments).version:
        from enface import __version__

        write(f"enface {__version__}\n")
        return 0
    parser.print_help(sys.stderr)
    return _FAILED


def _crashed(error: Exception) -> int:
    """Python's own status for an uncaught exception is 1, which would read as findings."""
    if isinstance(error, OSError):
        say(f"enface: error: {f'{error.filename}: ' if error.filename else ''}{error.strerror or error}")
    else:
        say(f"enface: internal error: {type(error).__name__}: {error} (ENFACE_DEBUG=1 shows where)")
    if os.environ.get("ENFACE_DEBUG"):
        import traceback

        traceback.print_exception(error)
    return _FAILED
