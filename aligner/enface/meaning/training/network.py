"""The head: from the encoded tokens of two sentences to the odds that each token is at fault.

Both sides go through the same weights, so no score depends on which is the source.
"""

import torch
from torch import Tensor, nn
from torch.nn import functional

from enface.alignment.verdicts import KINDS
from enface.encoder.publisher import KEPT_LAYERS, WIDTH, WINDOW
from enface.meaning import spelling
from enface.meaning.encoding import LENGTH, STATES

_LAYERS = len(KEPT_LAYERS)
_GIVEN = _LAYERS + 2
"""The channels in which tokens are compared as they come: a layer each, and two of spelling."""
_VIEWS, _VIEW = 2, 128
"""Learnt projections of the states, in which they are compared too, and their width."""
_OWN, _HIDDEN = 128, 128
ABSENT = -30.0
"""The logit of a token that only pads a sentence."""


class Head(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.project = nn.Linear(STATES, _VIEWS * _VIEW + _OWN)
        self.project_gist = nn.Linear(STATES, _OWN)
        mix = torch.zeros(2 * _VIEWS, _GIVEN + _VIEWS)
        mix[:_VIEWS, :_LAYERS], mix[:_VIEWS, _GIVEN:], mix[_VIEWS:, :_LAYERS] = 0.15, 0.6 * torch.eye(_VIEWS), 0.02
        self.mix = nn.Parameter(mix)
        self.compare = nn.Linear(3 * _OWN, _HIDDEN)
        self.count = nn.Linear(4 * (_GIVEN + _VIEWS) + spelling.TRAITS + 3, _HIDDEN)
        self.near = nn.ModuleList(_Neighbours() for _ in range(3))
        self.across = nn.ModuleList(nn.Linear(_HIDDEN, 3 * _HIDDEN) for _ in range(2))
        self.norm = nn.LayerNorm(_HIDDEN)
        self.token = nn.Linear(_HIDDEN, 1 + len(KINDS))
        self.pair = nn.Sequential(nn.Linear(2 * _HIDDEN + _LAYERS, 64), nn.GELU(), nn.Linear(64, 1))

    def forward(self, states: Tensor, looks: Tensor, gists: Tensor, present: Tensor) -> tuple[Tensor, Tensor]:
        """The arguments are those of `encoding.stacked`.

        For each token: the logit that it is at fault, then one for each kind. For each pair: that it is unrelated.
        """
        mask, size = present[..., None], present.sum(2)[..., None, None]
        letters, traits = looks.split((2 * spelling.WIDTH, spelling.TRAITS), -1)
        scale = WIDTH**0.5 / LENGTH
        views, own = self.project(states).split((_VIEWS * _VIEW, _OWN), -1)
        own = own * scale + self.project_gist(gists * scale)[:, :, None]

        given = torch.cat((_cosines(states, _LAYERS) / LENGTH**2, _cosines(_unit(letters, 2), 2)), 1)
        mixed = 10 * self.mix @ torch.cat((given, _cosines(_unit(views, _VIEWS), _VIEWS)), 1).flatten(2)
        direct, beside = mixed.float().unflatten(2, given.shape[2:]).split(_VIEWS, 1)
        both = mask[0][:, None] * present[1][:, None, None]
        # Words tend to keep their order, so a match gains from those of the two tokens before and of the two after.
        beside = functional.pad(beside * both, (1, 1, 1, 1))
        matches = direct + beside[..., :-2, :-2] + beside[..., 2:, 2:]
        fixed = _standing(20 * given + ABSENT * (1 - both), present, size, 20)[0]
        learnt, attention = _standing(matches + ABSENT * (1 - both), present, size, 10)
        attention = attention.to(own.dtype)

        facing = attention[:, :, 0] @ own.flip(0)
        compared = self.compare(torch.cat((own, (own - facing).abs(), own * facing), -1))
        lengths = size.clamp(max=WINDOW).log() - 3, (size / size.flip(0)).log(), 4 / size
        counted = torch.cat((fixed, learnt, traits.float(), torch.cat(lengths, -1).expand(*mask.shape[:3], 3)), -1)
        hidden, within = compared + self.count(counted), mask.to(own.dtype)
        shares = (mask / size).transpose(2, 3).to(own.dtype)
        for near, across in zip(self.near, (*self.across, None), strict=True):
            hidden = hidden + near(hidden, within)
            if across is not None:
                first, second, whole = across(hidden).flip(0).chunk(3, -1)
                hidden = hidden + attention[:, :, 0] @ first + attention[:, :, 1] @ second + shares.flip(0) @ whole
        hidden = self.norm(hidden)

        means, alike = (shares @ hidden)[:, :, 0], (gists[0].float() * gists[1]).unflatten(1, (_LAYERS, -1)).sum(2)
        summary = torch.cat((means.mean(0), (means[0] - means[1]).abs(), 4 * alike / LENGTH**2), -1)
        return self.token(hidden).float() * mask + ABSENT * (1 - mask), self.pair(summary).float()[:, 0]


class _Neighbours(nn.Module):
    """A convolution of width 3, and a second layer."""

    def __init__(self) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(_HIDDEN)
        self.first, self.second = nn.Linear(3 * _HIDDEN, 192), nn.Linear(192, _HIDDEN)

    def forward(self, hidden: Tensor, mask: Tensor) -> Tensor:
        padded = functional.pad(self.norm(hidden) * mask, (0, 0, 1, 1))
        three = torch.cat((padded[:, :, :-2], padded[:, :, 1:-1], padded[:, :, 2:]), -1)
        change: Tensor = self.second(functional.relu(self.first(three)))
        return change


def _unit(vectors: Tensor, parts: int) -> Tensor:
    split: Tensor = vectors.unflatten(-1, (parts, -1))
    return (split * torch.rsqrt((split * split).sum(-1, keepdim=True) + 1e-6)).flatten(-2)


def _cosines(vectors: Tensor, parts: int) -> Tensor:
    """[pair, part, token of one side, token of the other]"""
    split: Tensor = vectors.unflatten(-1, (parts, -1)).transpose(2, 3)
    return (split[0] @ split[1].transpose(2, 3)).float()


def _standing(scores: Tensor, present: Tensor, size: Tensor, span: float) -> tuple[Tensor, Tensor]:
    """For each token and channel: the score of its match; that less its side's mean; how far it falls short of that
    match's own; and how much of the other side chooses the token. Then each token's choice among the other side's.
    `span` is the score of a perfect match.
    """
    scores, mask = torch.stack((scores, scores.transpose(2, 3))), present[:, :, None]
    chosen = scores.softmax(-1)
    best = (chosen * scores).sum(-1) * mask
    mutual = best - (chosen * best.flip(0)[..., None, :]).sum(-1)
    demand = (chosen * mask[..., None]).sum(-2).flip(0)
    relative = torch.cat((best - span / 2, best - best.sum(-1, keepdim=True) / size, mutual), 2) * (4 / span)
    return torch.cat((relative, demand.log1p()), 2).transpose(2, 3), chosen
