"""Writing a fitted head as an ONNX model, with its larger weights in 8 bits."""

import logging
import warnings
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import onnx
import torch

from enface.encoder import runtime
from enface.meaning.encoding import Encoded
from enface.meaning.training.fitting import arguments
from enface.meaning.training.network import Head

_SMALLEST = 10_000
"""The weights in a matrix that is worth rounding."""


def exported(head: Head, sample: Encoded, origin: Mapping[str, str], scratch: Path) -> bytes:
    runtime.load()
    from onnxruntime import quantization

    given, length = arguments([[sample, sample]]), {2: torch.export.Dim("tokens", min=2)}
    shapes = {name: None if name == "gists" else length for name in given}
    logging.disable(logging.WARNING)  # both libraries give advice that does not apply
    with warnings.catch_warnings(action="ignore"):
        program = torch.onnx.export(head, kwargs=given, dynamic_shapes=shapes, opset_version=18, verbose=False)
        assert program
        model = program.model_proto
        del model.graph.value_info[:]
        large = {one.name for one in model.graph.initializer if np.prod(one.dims) >= _SMALLEST}
        chosen = [node.name for node in model.graph.node if node.op_type == "MatMul" and node.input[1] in large]
        path = scratch / "head.onnx"
        quantization.quantize_dynamic(model, path, per_channel=True, reduce_range=True, nodes_to_quantize=chosen)
    logging.disable(logging.NOTSET)
    model = onnx.load(path)
    # The exporter notes the source files of each part, with their paths on this machine.
    for part in (model.graph, *model.graph.node, *model.graph.input, *model.graph.output, *model.graph.initializer):
        del part.metadata_props[:]
    del model.graph.value_info[:]
    onnx.helper.set_model_props(model, dict(origin))
    model.ir_version = 8
    return bytes(model.SerializeToString())
