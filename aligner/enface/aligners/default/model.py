"""The trained networks, and their stored form: JSON with a version, in which features are called clues."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from itertools import compress
from typing import Any

import numpy as np

from enface.aligners.default.features.links import Features
from enface.alignment.arrays import Floats, floats

_FORMAT, _VERSION = "enface-model", 1
_OUTPUTS = {"coarse links": 1, "coarse nulls": 3, "fine links": 1, "fine nulls": 3, "faults": 2, "relatedness": 1}


@dataclass(frozen=True, eq=False)
class Network:
    """The one kind of function that is trained: outputs × relu(W x) + V x, for the features x and a constant 1."""

    features: tuple[str, ...]
    weights: Floats
    """W above V: a row for each hidden unit, then for each output; a column for each feature, then for the bias."""
    outputs: Floats
    """A row for each output, a column for each hidden unit."""

    def __call__(self, features: Features, size: int) -> Floats:
        """A row for each output, a column for each of the `size` things that the features describe."""
        values = [features[name] for name in self.features]
        # A feature that is one number for all goes into the bias.
        varies = np.array([isinstance(value, np.ndarray) and value.shape == (size,) for value in values])
        shared = np.array([0.0 if each else value for each, value in zip(varies.tolist(), values, strict=True)], "f4")
        bias = self.weights[:, :-1] @ shared + self.weights[:, -1]
        inputs = np.array(list(compress(values, varies)), np.float32).reshape(varies.sum(), size)
        sums = self.weights[:, :-1][:, varies] @ inputs
        sums += bias[:, None]
        hidden = sums[: self.outputs.shape[1]]
        return floats(self.outputs @ np.maximum(hidden, 0, out=hidden) + sums[len(hidden) :])


@dataclass(frozen=True, eq=False)
class Stage:
    """The scores of one kind of pass."""

    links: Network
    nulls: Network
    fine: bool


@dataclass(frozen=True, eq=False)
class Model:
    coarse: Stage
    fine: Stage
    faults: Network
    """The log odds of a link being a mismatch, and of it being partial, against it being sound."""
    relatedness: Network
    """The log odds of two documents being translations of each other."""
    origin: Mapping[str, object] = field(default_factory=dict)
    """What it was trained on, and by which code. It is for people to read."""

    def dumps(self) -> str:
        networks = self.coarse.links, self.coarse.nulls, self.fine.links, self.fine.nulls, self.faults, self.relatedness
        stored = {
            name: {"clues": net.features, "weights": _rounded(net.weights), "outputs": _rounded(net.outputs)}
            for name, net in zip(_OUTPUTS, networks, strict=True)
        }
        head = {"format": _FORMAT, "version": _VERSION} | ({"origin": self.origin} if self.origin else {})
        text = json.dumps(head | {"networks": stored}, separators=(",", ":"))
        return text.replace("],", "],\n") + "\n"

    @classmethod
    def loads(cls, text: str) -> "Model":
        """Raises ValueError, with the cause, for anything but a model that this release can read."""
        try:
            stored = json.loads(text)
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != _FORMAT:
            raise ValueError("not a model written by `enface train`, or a damaged one")
        if stored.get("version") != _VERSION:
            raise ValueError(f"the model has version {stored.get('version')!r}, not {_VERSION}: upgrade Enface")
        try:
            networks = [_network(stored["networks"][name], outputs) for name, outputs in _OUTPUTS.items()]
        except (KeyError, TypeError, ValueError) as error:
            raise ValueError("the model is damaged") from error
        stages = Stage(networks[0], networks[1], False), Stage(networks[2], networks[3], True)
        return cls(*stages, networks[4], networks[5], stored.get("origin", {}))


@cache
def shipped_model() -> Model:
    return Model.loads(resources.files("enface.aligners.default").joinpath("weights.json").read_text("utf-8"))


def _rounded(weights: Floats) -> list[list[float]]:
    return [[float(f"{weight:.5g}") for weight in row] for row in weights.tolist()]


def _network(stored: Any, outputs: int) -> Network:
    network = Network(tuple(map(str, stored["clues"])), floats(stored["weights"]), floats(stored["outputs"]))
    hidden = len(network.weights) - outputs
    shapes = (hidden + outputs, len(network.features) + 1), (outputs, hidden)
    arrays = network.weights, network.outputs
    if not all(array.shape == shape and np.isfinite(array).all() for array, shape in zip(arrays, shapes, strict=True)):
        raise ValueError("the weights do not fit the features")
    return network
