"""`python -m enface_server.rehearsal SOURCE TRANSLATION`, the last step when an editor installs the server.

It fails if the server could not work on this machine. It also compiles the engine, which the first hover would
otherwise wait for. It reads no enface.toml, and fetches nothing.
"""

import sys
from dataclasses import replace
from importlib import import_module

import enface
from enface.project import Pipeline

if __name__ == "__main__":
    import_module("enface_server.process")
    source, target = map(enface.read, sys.argv[1:])
    enface.check(replace(Pipeline(may_fetch=False).align(source, target), judge=None))
