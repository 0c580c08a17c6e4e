"""The encoder's layers as an ONNX model with weights of 8 bits. They are those of BERT (Devlin et al. 2019).

Its activations are rounded to 8 bits over all that it is given at once, so in a batch the result for a pair would
depend on the others. It therefore takes a sentence, or the two sides of one pair laid end to end.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from enface.alignment.arrays import Floats, floats
from enface.encoder.publisher import HEADS, KEPT_LAYERS, WIDTH, WINDOW
from enface.encoder.tensors import Tensors

_FUSED = "com.microsoft"
"""The domain of ONNX Runtime's own operators, each of which does the work of several."""
_EPSILON = 1e-12
_LARGEST = 63
"""Of a weight. With the whole range of a byte, products overflow on x86 processors without VNNI."""


def build(tensors: Tensors, axes: Floats, centre: Floats) -> bytes:
    """Its input, `components`, is [1, tokens, width]; times `axes` plus `centre`, that gives the input embeddings.

    `places` has each token's place in its sentence, and `barriers` is added to the scores of attention.
    Its output, `states`, is [layers, tokens, width].
    """
    graph = _Graph(tensors)
    places = tensors.read("embeddings.position_embeddings.weight", 0, WINDOW + 2)
    places = places + tensors.read("embeddings.token_type_embeddings.weight")[0] + centre
    placed = graph.add("Gather", places, "places")
    state = graph.normalised("embeddings", graph.add("MatMul", "components", axes), placed)
    states = []
    for layer in range(max(KEPT_LAYERS)):
        name = f"encoder.layer.{layer}"
        mixed = graph.attention(state, f"{name}.attention.self")
        state = graph.normalised(
            f"{name}.attention.output", graph.dense(mixed, f"{name}.attention.output.dense"), state
        )
        wide = graph.add("Gelu", graph.dense(state, f"{name}.intermediate.dense"), domain=_FUSED)
        state = graph.normalised(f"{name}.output", graph.dense(wide, f"{name}.output.dense"), state)
        states.append(state)
    graph.nodes.append(helper.make_node("Concat", [states[layer - 1] for layer in KEPT_LAYERS], ["states"], axis=0))
    typed = helper.make_tensor_value_info
    inputs = [
        typed("components", TensorProto.FLOAT, (1, "tokens", len(centre))),
        typed("places", TensorProto.INT64, ("tokens",)),
        typed("barriers", TensorProto.FLOAT, (1, 1, "tokens", "tokens")),
    ]
    output = typed("states", TensorProto.FLOAT, (len(KEPT_LAYERS), "tokens", len(centre)))
    whole = helper.make_graph(graph.nodes, "encoder", inputs, [output], graph.constants)
    versions = [helper.make_opsetid("", 17), helper.make_opsetid(_FUSED, 1)]
    return bytes(helper.make_model(whole, opset_imports=versions, ir_version=8).SerializeToString())


class _Graph:
    def __init__(self, tensors: Tensors) -> None:
        self._tensors = tensors
        self.nodes: list[Any] = []
        self.constants: list[TensorProto] = []

    def add(self, operator: str, *inputs: str | NDArray[Any], **attributes: Any) -> str:
        """The name of the new node's output."""
        names = [one if isinstance(one, str) else self._constant(one) for one in inputs]
        self.nodes.append(helper.make_node(operator, names, [output := f"node{len(self.nodes)}"], **attributes))
        return output

    def attention(self, state: str, name: str) -> str:
        """For heads so narrow, these operators are quicker than the fused one."""
        parts, width = [f"{name}.{part}" for part in ("query", "key", "value")], WIDTH // HEADS
        heads = self.add("Reshape", self.dense(state, *parts), np.array((1, -1, len(parts), HEADS, width), np.int64))
        self.nodes.append(helper.make_node("Split", [self.add("Transpose", heads, perm=(2, 0, 3, 1, 4))], parts))
        scores = self.add("FusedMatMul", *parts[:2], domain=_FUSED, transB=1, alpha=width**-0.5)
        mixed = self.add("MatMul", self.add("Softmax", self.add("Add", scores, "barriers")), parts[2])
        joined = self.add("Transpose", mixed, perm=(0, 1, 3, 2, 4))
        return self.add("Reshape", joined, np.array((1, -1, WIDTH), np.int64))

    def dense(self, state: str, *names: str) -> str:
        """Several layers side by side are one product."""
        weights, bias = (
            np.concatenate([self._tensors.read(f"{name}.{part}") for name in names]).T for part in ("weight", "bias")
        )
        scales = floats(np.abs(weights).max(axis=0) / _LARGEST + 1e-12)
        rounded = np.rint(weights / scales).astype(np.int8)
        return self.add("DynamicQuantizeMatMul", state, rounded, scales, "", bias, domain=_FUSED)

    def normalised(self, name: str, state: str, skipped: str) -> str:
        gain, bias = (self._tensors.read(f"{name}.LayerNorm.{part}") for part in ("weight", "bias"))
        return self.add("LayerNormalization", self.add("Add", state, skipped), gain, bias, epsilon=_EPSILON)

    def _constant(self, array: NDArray[Any]) -> str:
        self.constants.append(numpy_helper.from_array(array, name := f"constant{len(self.constants)}"))
        return name
