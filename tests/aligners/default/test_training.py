import json
import sys
from importlib import import_module
from random import Random

import numpy as np
import pytest

from enface.aligners.default.model import shipped_model
from enface.aligners.default.model_file import load_model
from enface.aligners.default.search.inference import posteriors
from enface.aligners.default.training.fitting import FeatureMatrix
from enface.aligners.default.training.lattices import LatticeExample, gradients
from enface.aligners.default.training.trainer import train
from enface.alignment.arrays import floats
from enface.alignment.corpus import read_links, read_set
from enface.alignment.scoring import score
from enface.encoder import store
from enface.errors import EnfaceError
from tests.aligners.default.test_kernels import small_lattice
from tests.aligners.default.texts import f1, invented
from tests.cli.command import in_process
from tests.shared_data import SHARED, needs_shared


def write_set(folder, gold):
    folder.mkdir()
    (folder / "a.xx.txt").write_text(gold.source.text)
    (folder / "a.yy.txt").write_text(gold.target.text)
    (folder / "a.gold").write_text("".join(f"{list(s)}:{list(t)}\n" for s, t in gold.links))
    return folder


def test_a_trained_model_aligns_another_text_and_training_repeats_itself(tmp_path, capsys):
    folder, model = write_set(tmp_path / "made.xx-yy", invented(150)), tmp_path / "model.json"
    assert in_process(capsys, "train", folder, "-o", model).status == 0
    assert f1(invented(150, seed=1), model=load_model(model)) > 97
    assert model.read_text() == train(read_set(folder), store.fetch()).dumps() != shipped_model().dumps()
    found = in_process(capsys, "align", "--lines", "--model", model, *sorted(folder.glob("*.txt")), "--format", "links")
    assert found.out.startswith("[0]:[0]:")


def test_the_gradient_equals_finite_differences():
    band, edges, scores = small_lattice(1)
    rng, nothing = np.random.default_rng(0), FeatureMatrix((), floats([]))
    example = LatticeExample(band, edges, nothing, nothing, rng.random(edges.size) < 0.5, rng.random(8) < 0.8)

    def loss(values):
        links, nulls = floats(values[: edges.size]), floats(values[edges.size :].reshape(8, 3))
        agreeing = floats(links - 30 * ~example.link_agrees), floats(nulls - 30 * ~example.null_agrees[:, None])
        return (
            posteriors(band, edges, example.scores(links, nulls))[1]
            - posteriors(band, edges, example.scores(*agreeing))[1]
        )

    at = np.concatenate([part.ravel() for part in scores])
    found = np.concatenate([part.ravel() for part in gradients(example, scores.links, np.vstack(scores[1:]))])
    assert found == pytest.approx(
        [(loss(at + step) - loss(at - step)) / 0.04 for step in 0.02 * np.eye(len(at))], abs=2e-3
    )


def changed(**changes):
    return json.dumps(json.loads(shipped_model().dumps()) | changes)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        pytest.param("", "not a model", id="empty"),
        pytest.param(shipped_model().dumps()[:5000], "not a model", id="cut short"),
        pytest.param(changed(version=2), "version 2.*upgrade", id="newer"),
        pytest.param(changed(networks={"faults": []}), "damaged", id="no networks"),
        pytest.param(shipped_model().dumps().replace('"one to one"', '"luck"'), "luck.*upgrade", id="unknown clue"),
    ],
)
def test_a_bad_model_is_refused_by_name(tmp_path, text, cause):
    (tmp_path / "model.json").write_text(text)
    with pytest.raises(EnfaceError, match=rf"model\.json: .*{cause}"):
        load_model(tmp_path / "model.json")


@pytest.mark.parametrize(
    ("name", "links", "cause"),
    [
        ("made", "[0]:[0]", "must end in its two languages"),
        ("made.xx-yy", "0 0", r"a.gold:1: not a link"),
        ("made.xx-yy", "[0]:[999]", "names sentence 999"),
        ("made.xx-yy", "[0]:[0]", "at least 100"),
        ("made.xx-zz", "[0]:[0]", "a.zz.txt"),
    ],
)
def test_a_bad_set_is_refused(tmp_path, capsys, name, links, cause):
    folder = write_set(tmp_path / name, invented(20))
    (folder / "a.gold").write_text(links)
    status, _, said = in_process(capsys, "train", folder, "-o", tmp_path / "model.json")
    assert status == 2 and cause in said and said.count("\n") == 1


def test_evaluate_scores_links_sentences_and_nulls(tmp_path, capsys):
    (tmp_path / "gold").write_text("[0]:[0]\n[1, 2]:[1]\n[3, 4]:[]\n")
    (tmp_path / "found").write_text("[0]:[0]:0.99\n[1]:[1]:0.6\n[2]:[]:0.5\n[3]:[]:0.9\n[4]:[]:0.9\n")
    table = in_process(capsys, "evaluate", tmp_path / "gold", tmp_path / "found").out
    rows = {line[:14].strip(): line[14:].split() for line in table.splitlines()}
    assert rows["links"] == ["60.0", "75.0", "66.7", "5", "4"]
    assert rows["sentence pairs"] == ["100.0", "66.7", "80.0", "2", "3"]
    assert rows["null links"] == rows["1:0 links"] == ["66.7", "100.0", "80.0", "3", "2"]
    assert rows["2:1 links"] == ["0.0", "0.0", "0.0", "0", "1"]
    assert rows["strict"] == ["54.5"]


@needs_shared
def test_scores_equal_the_outside_measure(monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(SHARED)
    outside, rng = import_module("score"), Random(0)
    golds = [read_links(path) for path in sorted((SHARED / "corpora/novels.en-fr").glob("*.gold"))]
    documents = [([(s, t if rng.random() < 0.9 else ()) for s, t in gold], gold) for gold in golds]
    theirs = outside.measure(
        [[outside.parse("\n".join(f"{s}:{t}" for s, t in links)) for links in pair] for pair in documents]
    )
    ours = score(documents)
    assert [ours.link, ours.strict, ours.pair, ours.null.precision, ours.null.recall] == pytest.approx(
        list(theirs.values())
    )
