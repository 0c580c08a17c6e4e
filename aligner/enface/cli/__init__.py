"""The `enface` command: a module per command, each with `add_arguments(parser)` and `run(options)`."""

from enface.cli.program import main

__all__ = ["main"]
