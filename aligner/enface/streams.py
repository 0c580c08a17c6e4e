"""Standard input and output as a private channel to the parent process."""

import os
from typing import BinaryIO


def take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Move the two to other descriptors. A library then finds nothing to read, and prints to standard error.

    Call this before a thread waits for input. Native libraries such as NumPy's and SciPy's query standard input as
    they load, and Windows holds that query back until a pending read of the same pipe has ended (numpy#24290).
    """
    nothing = os.open(os.devnull, os.O_RDWR)
    reader, writer = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(nothing, 0)  # on Windows, this sets the process's standard handle too
    os.dup2(2, 1)
    return reader, writer
