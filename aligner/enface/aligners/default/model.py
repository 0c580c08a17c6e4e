"""The trained weights, and their stored form: JSON with a version."""

import json
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import Any

import numpy as np

from enface.aligners.default.network import Network
from enface.alignment.arrays import Floats, floats

_FORMAT, _VERSION = "enface-model", 1
_OUTPUTS = {"coarse links": 1, "coarse nulls": 3, "fine links": 1, "fine nulls": 3, "faults": 2, "relatedness": 1}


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

    def dumps(self) -> str:
        networks = self.coarse.links, self.coarse.nulls, self.fine.links, self.fine.nulls, self.faults, self.relatedness
        stored = {
            name: {"clues": network.clues, "weights": _rounded(network.weights), "outputs": _rounded(network.outputs)}
            for name, network in zip(_OUTPUTS, networks, strict=True)
        }
        text = json.dumps({"format": _FORMAT, "version": _VERSION, "networks": stored}, separators=(",", ":"))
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
        return cls(Stage(networks[0], networks[1], False), Stage(networks[2], networks[3], True), *networks[4:])


@cache
def shipped_model() -> Model:
    return Model.loads(resources.files("enface.aligners.default").joinpath("weights.json").read_text("utf-8"))


def _rounded(weights: Floats) -> list[list[float]]:
    return [[float(f"{weight:.5g}") for weight in row] for row in weights.tolist()]


def _network(stored: Any, outputs: int) -> Network:
    network = Network(tuple(map(str, stored["clues"])), floats(stored["weights"]), floats(stored["outputs"]))
    hidden = len(network.weights) - outputs
    shapes = (
        network.weights.shape == (hidden + outputs, len(network.clues) + 1),
        network.outputs.shape == (outputs, hidden),
    )
    if not (all(shapes) and np.isfinite(network.weights).all() and np.isfinite(network.outputs).all()):
        raise ValueError("the weights do not fit the clues")
    return network
