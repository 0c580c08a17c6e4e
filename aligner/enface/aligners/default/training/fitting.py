"""Gradient descent on a network."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from enface.aligners.default.features.links import Features
from enface.aligners.default.model import Network
from enface.alignment.arrays import Floats, floats

Batch = TypeVar("Batch")


@dataclass(frozen=True, eq=False)
class FeatureMatrix:
    """A row for each thing, a column for each feature and a last one of ones."""

    names: tuple[str, ...]
    values: NDArray[np.float32]

    @classmethod
    def of(cls, features: Features, size: int) -> "FeatureMatrix":
        values = np.ones((len(features) + 1, size), np.float32)
        for row, feature in zip(values, features.values(), strict=False):
            row[:] = feature
        return cls(tuple(features), floats(values.T))


class Learner:
    """A network in training, on standardised features, by Adam with decoupled weight decay.

    A step is rate × m / (√v + 0.001), for running means m of the gradient (β₁ = 0.9) and v of its square (β₂ = 0.995).
    """

    def __init__(self, sample: Sequence[FeatureMatrix], hidden: int, outputs: int, decay: float, seed: int) -> None:
        rng = np.random.default_rng(seed)
        values = np.concatenate([inputs.values[::7] for inputs in sample])[:, :-1].astype(np.float64)
        self._names, self._hidden, self._decay = sample[0].names, hidden, decay
        # Standardising is a linear map, so it is applied to the weights rather than to every input.
        deviation = values.std(axis=0)
        scale = np.where(deviation > 1e-6, 1 / np.maximum(deviation, 0.3), 0)
        self._standardise = floats(np.diag(np.append(scale, 1)))
        self._standardise[:-1, -1] = -values.mean(axis=0) * scale
        size = len(self._names) + 1
        weights = np.vstack((rng.normal(0, size**-0.5, (hidden, size)), np.zeros((outputs, size))))
        self._parameters = [floats(weights), floats(rng.normal(0, 0.1, (outputs, hidden)))]
        self._moments = [np.zeros((2, *parameter.shape), np.float32) for parameter in self._parameters]
        self._steps = 0

    def network(self) -> Network:
        return Network(self._names, self._parameters[0] @ self._standardise, self._parameters[1].copy())

    def apply(self, inputs: Floats) -> tuple[Floats, Callable[[Floats, float], None]]:
        """The outputs, a row for each thing, and a function that takes the loss's gradient in them and a rate."""
        weights, outputs = self._parameters
        sums = inputs @ (weights @ self._standardise).T
        hidden = np.maximum(sums[:, : self._hidden], 0)

        def descend(gradient: Floats, rate: float) -> None:
            rows = np.flatnonzero(np.abs(gradient).max(axis=1) > 1e-4)  # most links have no posterior to speak of
            gradient, active = gradient[rows], hidden[rows]
            back = np.hstack(((gradient @ outputs) * (active > 0), gradient))
            self._step([back.T @ inputs[rows] @ self._standardise.T, gradient.T @ active], rate)

        return floats(hidden @ outputs.T + sums[:, self._hidden :]), descend

    def _step(self, gradients: list[Floats], rate: float) -> None:
        self._steps += 1
        for parameter, gradient, (first, second) in zip(self._parameters, gradients, self._moments, strict=True):
            first += 0.1 * (gradient - first)
            second += 0.005 * (gradient**2 - second)
            parameter -= rate * first / (np.sqrt(second / (1 - 0.995**self._steps)) + 1e-3)
        self._parameters[0][: self._hidden] *= 1 - rate * self._decay
        self._parameters[1] *= 1 - rate * self._decay


def mean(networks: Sequence[Network]) -> Network:
    """One network, with the hidden units of all."""
    hidden = networks[0].outputs.shape[1]
    linear = np.mean([network.weights[hidden:] for network in networks], axis=0)
    weights = np.vstack([*(network.weights[:hidden] for network in networks), linear])
    outputs = np.hstack([network.outputs for network in networks]) / len(networks)
    return Network(networks[0].features, floats(weights), floats(outputs))


def descend(
    batches: Sequence[Batch], step: Callable[[Batch, float], None], epochs: int, rate: float, seed: int = 0
) -> None:
    """Go through the batches in a seeded order, at a rate that falls to nothing."""
    rng = np.random.default_rng(seed)
    order = np.concatenate([rng.permutation(len(batches)) for _ in range(epochs)])
    for done, number in enumerate(order):
        step(batches[number], rate * min((done + 1) / 30, 1 - done / len(order)))
