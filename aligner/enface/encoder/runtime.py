"""Running an ONNX model, on the caller's thread and without the GIL."""

import os
from typing import Any

from numpy.typing import NDArray

from enface.errors import EnfaceError

_SLOW_FUSION = "SkipLayerNormFusion"
"""Its operator takes five times as long as the two that it replaces, which is a fifth of the encoder's time."""


def load() -> Any:
    """ONNX Runtime, which must be imported through here: its official builds send usage data unless told not to."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    try:
        import onnxruntime
    except ImportError as error:  # on Windows, if the Visual C++ runtime is missing
        raise EnfaceError(f"ONNX Runtime cannot be loaded ({error}); `--encoder none` works without it") from error
    onnxruntime.disable_telemetry_events()
    return onnxruntime


class Session:
    """Any number of threads may run it at once."""

    def __init__(self, model: bytes) -> None:
        onnxruntime = load()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_mem_pattern = False  # it would keep a plan for each length of sentence
        options.log_severity_level = 3  # errors only
        self._session = onnxruntime.InferenceSession(
            model, options, ["CPUExecutionProvider"], disabled_optimizers=[_SLOW_FUSION]
        )

    def run(self, **inputs: NDArray[Any]) -> list[NDArray[Any]]:
        return list(self._session.run(None, inputs))
