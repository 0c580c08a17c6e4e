"""Fitting the head to examples."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from math import ceil
from random import Random

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from enface.alignment.verdicts import KINDS
from enface.meaning.encoding import Encoded, stacked
from enface.meaning.training.examples import FAULTY, MAYBE, SOUND, Example
from enface.meaning.training.network import ABSENT, Head
from enface.meaning.training.store import Store
from enface.progress import Progress

_TOKENS = 1024
"""On one side of a batch."""
_RATE, _DECAY = 1.6e-3, 0.1
_FLAWED = 0.02
"""The share of the sound pairs that is taken to have a real fault, and of the seeded faults to be none."""


def fit(examples: Sequence[Example], store: Store, epochs: float, progress: Progress) -> Head:
    """A step takes two batches, on a thread each. That is a third quicker than one batch on two threads."""
    torch.manual_seed(0)
    torch.set_num_threads(1)
    random, head = Random(0), Head()
    sizes = [max(store[text].size for text in one.texts) for one in examples]
    batches = [batch for _ in range(ceil(epochs)) for batch in _batches(sizes, random)]
    steps = max(int(len(batches) * epochs / ceil(epochs) / 2), 1)
    weights = list(head.parameters())
    optimiser = torch.optim.AdamW(weights, _RATE, (0.9, 0.98), weight_decay=_DECAY, fused=True)
    is_quick = torch.ops.mkldnn._is_mkldnn_bf16_supported()

    def gradients(batch: list[int]) -> tuple[Tensor, ...]:
        chosen = [examples[at] for at in batch]
        pairs = [[store[text] for text in one.texts] for one in chosen]
        with torch.autocast("cpu", torch.bfloat16, is_quick):
            tokens, unrelated = head(**arguments(pairs, torch.bfloat16 if is_quick else torch.float32))
        return torch.autograd.grad(_loss(tokens, unrelated, chosen) / 64, weights)

    with ThreadPoolExecutor(2) as pool:
        for step in range(steps):
            progress("fitting the head", done := step / steps)
            optimiser.param_groups[0]["lr"] = _RATE * min((step + 1) / 100, 1, 1.4 * (1 - done))
            for weight, first, *others in zip(
                weights, *pool.map(gradients, batches[2 * step : 2 * step + 2]), strict=True
            ):
                weight.grad = sum(others, first).contiguous()
            torch.nn.utils.clip_grad_norm_(weights, 1.0, foreach=True)
            optimiser.step()
    return head.eval()


def _batches(sizes: list[int], random: Random) -> Iterator[list[int]]:
    """Pairs of about the same length go together."""
    batches: list[list[int]] = [[]]
    for at in sorted(range(len(sizes)), key=lambda at: sizes[at] + random.random()):
        if len(batches[-1]) * sizes[at] > _TOKENS:
            batches.append([])
        batches[-1].append(at)
    random.shuffle(batches)
    return iter(batches)


def arguments(pairs: Sequence[Sequence[Encoded]], precision: torch.dtype = torch.float32) -> dict[str, Tensor]:
    arrays = stacked(pairs).items()
    return {name: torch.from_numpy(one).to(torch.float32 if name == "present" else precision) for name, one in arrays}


def _loss(tokens: Tensor, unrelated: Tensor, examples: list[Example]) -> Tensor:
    """A pair's odds are the sum of its tokens' odds. They must be low outside a fault, and high within it."""
    marks = np.zeros(tokens.shape[:3], np.int8)
    for at, one in enumerate(examples):
        for side, own in enumerate(one.labels or ()):
            marks[side, at, : len(own)] = own
    labels, logits = torch.from_numpy(marks), tokens[..., 0]
    is_unrelated = torch.tensor([one.is_unrelated for one in examples])
    kinds = torch.tensor([KINDS.index(one.kind) if one.kind else -1 for one in examples])
    outside, inside = (
        logits.masked_fill(~part, ABSENT).logsumexp((0, 2)) for part in (labels == SOUND, labels >= MAYBE)
    )
    faulty = (labels == FAULTY) / (labels == FAULTY).sum((0, 2), keepdim=True).clamp(min=1)
    wrong_kind = (
        -tokens[..., 1:].log_softmax(-1).gather(-1, kinds.clamp(min=0)[None, :, None, None].expand(*faulty.shape, 1))
    )
    return (
        (_surprise(-outside) * ~is_unrelated * torch.where(kinds < 0, 1.5, 0.5)).sum()
        + (_surprise(inside) * (kinds >= 0)).sum()
        + (faulty * (0.3 * functional.softplus(-logits) + 0.3 * wrong_kind[..., 0])).sum()
        + _surprise(torch.where(is_unrelated, unrelated, -unrelated)).sum()
    )


def _surprise(logits: Tensor) -> Tensor:
    """The cross-entropy of labels that are sometimes wrong, so that no single pair can pull hard."""
    return -torch.log(_FLAWED + (1 - _FLAWED) * logits.sigmoid())
