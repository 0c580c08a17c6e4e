"""Xu, Max and Yvon's second search (2015, algorithm 2): dynamic programming on the logs of equations 1 and 2."""

from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, is_paired, sizes
from enface.aligners.published._common.gaps import GapFiller, search_space
from enface.aligners.published._common.lattice import Lattice
from enface.aligners.published._common.method import number
from enface.aligners.published._maxent.greedy import link_types_up_to
from enface.aligners.published.maxent_greedy import MaxEntGreedy
from enface.alignment.arrays import Doubles, Longs
from enface.progress import Progress


@dataclass(frozen=True)
class MaxEntDp(MaxEntGreedy):
    alpha: float = number(0.3, 1e-6, 1e6)
    """α: a link's probability is divided by α times its number of sentence pairs."""
    beta: float = number(0.2, 0.0, 100.0)
    """β: a null link scores exp(-β times its number of tokens)."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> GapFiller:
        anchors, classifier = self.learn(bitext, outside, progress)

        def lattice(gap: Bitext) -> Lattice:
            def score(spans: Spans, types: Longs) -> Doubles:
                paired = is_paired(spans)
                scores: Doubles = -self.beta * np.add(*gap.tokens(spans)).astype(np.float64)
                logs = classifier.log_probability(gap, spans[paired])
                scores[paired] = logs - np.log(self.alpha * sizes(spans[paired]))
                return scores

            link_types = link_types_up_to(*(min(self.largest, count) for count in gap.shape))
            return Lattice(gap, search_space(gap), [*link_types, (1, 0), (0, 1)], score)

        return GapFiller(anchors, lambda gap: lattice(gap).links(), lambda gap, count: lattice(gap).alternatives(count))


METHOD = MaxEntDp
