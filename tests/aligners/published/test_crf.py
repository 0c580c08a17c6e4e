import json
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
from scipy.special import logsumexp

from enface.aligners import align_with
from enface.aligners.published._common.bitext import prepare
from enface.aligners.published._common.ibm1 import TwoWayModel1
from enface.aligners.published.crf import confidences
from enface.aligners.published.crf.decoding import connected, smooth
from enface.aligners.published.crf.features import NODE_WEIGHTS, WEIGHTS, GraphBuilder, punctuated_spans
from enface.aligners.published.crf.propagation import Field
from enface.aligners.published.crf.training import Objective, instances
from enface.aligners.published.crf.weights import SHIPPED, load_weights, save_weights
from enface.alignment.corpus import Gold
from enface.errors import EnfaceError
from tests.aligners.published.made_up import bitext_of, finite_differences, invent, pairs


@pytest.fixture(scope="module")
def graph_of():
    bitext, _ = bitext_of(*invent([(1, 1)] * 40)[:2])
    builder = GraphBuilder(bitext, TwoWayModel1.train(bitext, bitext))
    return lambda rows, columns: builder.graph(bitext.take(range(rows), range(columns)))


def enumerated(field):
    """Every labelling with its score."""
    labels = np.array(list(product((0, 1), repeat=len(field.nodes))))
    states = 2 * labels[:, field.ends[:, 0]] + labels[:, field.ends[:, 1]]
    return labels, states, labels @ field.nodes + field.edges[np.arange(len(field.ends)), states].sum(axis=1)


def compare_with_enumeration(field, tolerance):
    labels, states, scores = enumerated(field)
    chances, beliefs = np.exp(scores - logsumexp(scores)), field.beliefs()
    assert beliefs.log_partition == pytest.approx(logsumexp(scores), abs=tolerance)
    assert beliefs.nodes == pytest.approx(chances @ labels, abs=tolerance)
    assert beliefs.edges == pytest.approx(np.tensordot(chances, np.eye(4)[states], 1), abs=tolerance)


@pytest.mark.parametrize("seed", range(5))
def test_propagation_is_exact_on_a_tree(seed):
    random = np.random.default_rng(seed)
    ends = np.array([(random.integers(node), node) for node in range(1, 9)])
    field = Field(random.normal(0, 2, 10), ends, random.normal(0, 2, (8, 4)), np.array([0, 8]))
    compare_with_enumeration(field, 1e-6)
    labels, _, scores = enumerated(field)
    assert field.max_marginals() == pytest.approx([scores[on == 1].max() - scores[on == 0].max() for on in labels.T])


@pytest.mark.parametrize("seed", range(5))
def test_propagation_is_close_on_the_grid_of_figure_1(graph_of, seed):
    weights = np.random.default_rng(seed).normal(0, 0.2, WEIGHTS)
    field = graph_of(3, 4).field(weights)
    compare_with_enumeration(field, 0.03)
    labels, _, scores = enumerated(field)
    assert (field.max_marginals() > 0).tolist() == labels[scores.argmax()].tolist()


def test_the_graph_of_figure_1(graph_of):
    graph = graph_of(3, 4)
    steps = graph.cells[graph.ends[:, 1]] - graph.cells[graph.ends[:, 0]]
    assert np.bincount(graph.directions).tolist() == [8, 9, 6]
    assert steps.tolist() == np.array([(1, 0), (0, 1), (1, 1)])[graph.directions].tolist()
    assert ((graph.joint_features == WEIGHTS).all(axis=1) == (graph.directions == 2)).all()
    assert WEIGHTS == 20 + 20 + 10 + 20 + 20 + 12 + 2 * 20 + 2 * 10


def test_a_huge_gap_is_a_band():
    bitext, _ = prepare(["a"] * 400, ["b"] * 400)
    graph = GraphBuilder(bitext, TwoWayModel1.train(bitext, bitext)).graph(bitext)
    steps = graph.cells[graph.ends[:, 1]] - graph.cells[graph.ends[:, 0]]
    assert len(graph.cells) < 400 * 90
    assert (steps == np.array([(1, 0), (0, 1), (1, 1)])[graph.directions]).all()


def test_the_features_of_a_split_sentence():
    source, target = ["Ship 12 sails, boat 34 waits."], ["Navire 12 part.", "Barque 34 dort."]
    bitext, outside = prepare(source, target, [("ship sails,", "navire part."), ("boat waits.", "barque dort.")] * 2)
    graph = GraphBuilder(bitext, TwoWayModel1.train(outside, bitext)).graph(bitext)
    lengths, identical, index = np.split(graph.node_features[:, :5] % 10, [2, 4], axis=1)
    assert lengths.tolist() == [[4, 8], [4, 8]]  # 24 characters against 13
    assert identical.tolist() == [[2, 5], [2, 5]]  # 2 of 8 and of 4 tokens
    assert index.tolist() == [[5], [0]]
    horizontal = WEIGHTS - 30
    assert graph.joint_features[0, :2].tolist() == [horizontal, horizontal + 10]  # 24 against 26


@pytest.mark.parametrize("shape", [(1, 2), (2, 1)])
def test_the_rest_of_a_translation_gains_more_than_the_next_sentence(shape):
    bitext, _ = bitext_of(*invent([(1, 1)] * 100 + [shape])[:2])
    builder = GraphBuilder(bitext, TwoWayModel1.train(bitext.take(range(100), range(100)), bitext))
    rest, following = (
        builder.graph(bitext.take(range(first, first + shape[0]), range(first, first + shape[1]))).joint_features[0, 2]
        for first in (100, 50)
    )
    assert rest > following


def test_spans_end_at_punctuation_but_not_at_quotation_marks():
    bitext, _ = prepare(["Go, “now” then; it's half-done.", "...", "Yes"], [""])
    breaks = GraphBuilder(bitext, None).breaks
    spans, firsts = punctuated_spans(bitext.source.tokens, breaks)
    texts = ["".join(bitext.vocabulary.tokens[t] for t in span) for span in np.split(spans.items, spans.starts[1:-1])]
    assert (texts, firsts.tolist()) == (["go", "“now”then", "it'shalf-done", "yes"], [0, 3, 3, 4])


@pytest.fixture(scope="module")
def objective(graph_of):
    graphs = graph_of(3, 3), graph_of(1, 1), graph_of(2, 4)
    return Objective.of([(graph, graph.cells[:, 0] == np.minimum(graph.cells[:, 1], 1)) for graph in graphs])


@pytest.mark.parametrize(("name", "size"), [("without_edges", NODE_WEIGHTS), ("whole", WEIGHTS)])
def test_the_gradient(objective, name, size):
    loss, weights = getattr(objective, name), np.random.default_rng(0).normal(0, 0.3, size)
    assert loss(weights)[1] == pytest.approx(finite_differences(lambda at: loss(at)[0], weights), abs=1e-5)


def test_the_loss_is_the_exact_likelihood_where_there_is_no_loop(graph_of):
    graph, gold, weights = graph_of(1, 5), [0, 1, 1, 0, 0], np.random.default_rng(0).normal(0, 0.5, WEIGHTS)
    labels, _, scores = enumerated(graph.field(weights))
    expected = logsumexp(scores) - scores[labels.tolist().index(gold)] + 0.1 * weights @ weights
    assert Objective.of([(graph, np.array(gold, bool))]).whole(weights)[0] == pytest.approx(expected)


def smoothed(cells, shape):
    return sorted(map(sorted, smooth(dict.fromkeys(cells, 0.9) if isinstance(cells, list) else cells, shape)))


def test_the_closure_of_section_3_1():
    """Two sentences linked with one, and the second with the next as well, are a 2:2 link."""
    assert connected([(0, 0), (1, 0), (1, 1), (2, 2)]) == [[(0, 0), (1, 0), (1, 1)], [(2, 2)]]


def test_rule_1_drops_the_far_corner_of_figure_2():
    diagonal = [(n, n) for n in range(6)]
    assert smoothed([*diagonal, (0, 5)], (6, 6)) == [[cell] for cell in diagonal]


def test_rule_1_spares_splits_and_merges():
    assert smoothed([(0, 0), (0, 1), (0, 2), (0, 3)], (1, 4)) == [[(0, 0), (0, 1), (0, 2), (0, 3)]]
    assert smoothed([(0, 0), (0, 1), (1, 0), (1, 1)], (2, 2)) == [[(0, 0), (0, 1), (1, 0), (1, 1)]]


def test_rule_2_drops_the_rival_that_crosses_its_neighbours():
    cells = {(0, 0): 0.6, (1, 1): 0.6, (2, 2): 0.6, (3, 4): 0.6, (1, 3): 0.99}
    assert smoothed(cells, (20, 20)) == [[(0, 0)], [(1, 1)], [(2, 2)], [(3, 4)]]


def test_rule_3_drops_the_rival_that_is_further_from_the_line():
    cells = {(0, 0): 0.6, (1, 1): 0.6, (2, 2): 0.6, (2, 4): 0.99, (4, 5): 0.6}
    assert smoothed(cells, (20, 20)) == [[(0, 0)], [(1, 1)], [(2, 2)], [(4, 5)]]


@pytest.mark.parametrize("seed", range(20))
def test_smoothed_links_share_no_sentence(seed):
    cells = [(i, j) for i, j in np.argwhere(np.random.default_rng(seed).random((9, 9)) < 0.3).tolist()]
    for side in (0, 1):
        held = [number for group in smoothed(cells, (40, 40)) for number in {cell[side] for cell in group}]
        assert 0 < len(held) == len(set(held))


def test_confidences():
    cells, beliefs = np.array([(0, 0), (0, 1), (1, 0), (1, 1)]), np.array([0.9, 0.2, 0.1, 0.3])
    linked, (source, target) = confidences(np.array([[0, 1, 0, 1]]), cells, beliefs, (2, 2))
    assert [*linked, source[1], target[1]] == pytest.approx([0.9 * 0.8 * 0.9, 0.9 * 0.7, 0.8 * 0.7])


def test_the_training_command_gives_weights_that_find_splits_in_another_text(tmp_path):
    link_types = ([(1, 1)] * 6 + [(1, 2)] + [(1, 1)] * 6 + [(2, 1)]) * 12
    source, target, links = invent(link_types)
    (folder := tmp_path / "invented.en-fr").mkdir()
    (folder / "a.en.txt").write_text(source.text)
    (folder / "a.fr.txt").write_text(target.text)
    (folder / "a.gold").write_text("".join(f"{list(s)}:{list(t)}\n" for s, t in links))
    subprocess.run([sys.executable, "-m", "enface.methods.crf", folder, "-o", tmp_path / "w.json"], check=True)
    source, target, links = invent(link_types, seed=1)
    found = set(pairs(align_with(f"crf:weights={tmp_path / 'w.json'}", source, target).links))
    assert len(found & {link for link in links if len(link[0]) != len(link[1])}) >= 18


def test_instances_are_labelled_by_the_gold_links():
    source, target, links = invent([(1, 1)] * 40 + [(1, 3)] + [(1, 1)] * 40)
    found = instances(Gold("a", "invented.en-fr", source, target, links))
    assert max(np.bincount(graph.cells[labels, 0]).max() for graph, labels in found) == 3


def test_weights_are_stored_as_they_are_shipped(tmp_path):
    save_weights(tmp_path / "w.json", load_weights(SHIPPED))
    assert json.loads((tmp_path / "w.json").read_text()) == json.loads(SHIPPED.read_text())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: "", "not a file of CRF weights"),
        (lambda text: "[1]", "not a file of CRF weights"),
        (lambda text: text.replace("]", ", 1]", 1), "not a file of CRF weights"),
        (lambda text: text.replace("index", "other"), "not a file of CRF weights"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "version 2"),
        (lambda text: text.replace("]", "e999]", 1), "not a number below"),
    ],
)
def test_bad_weights(tmp_path, change, message):
    (tmp_path / "w.json").write_text(change(SHIPPED.read_text()))
    with pytest.raises(EnfaceError, match=rf"w\.json: .*{message}"):
        load_weights(tmp_path / "w.json")
