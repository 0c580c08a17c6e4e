import numpy as np
import sentencepiece
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import erf, softmax

from enface.encoder import store
from enface.encoder.publisher import HEADS, KEPT_LAYERS, VOCABULARY, WEIGHTS
from enface.encoder.tensors import Tensors
from enface.meaning.head import shipped_head
from enface.meaning.judge import judged

SENTENCE = "L'escalier du phare compte 212 marches, mais il n'y a pas d'ascenseur."


def slow_states(tensors, rows):
    """BERT as its paper has it, in floating point."""

    def dense(name, x):
        return x @ tensors.read(f"{name}.weight").T + tensors.read(f"{name}.bias")

    def normalised(name, x):
        x = (x - x.mean(-1, keepdims=True)) / x.std(-1, keepdims=True)
        return x * tensors.read(f"{name}.LayerNorm.weight") + tensors.read(f"{name}.LayerNorm.bias")

    x = np.concatenate([tensors.read("embeddings.word_embeddings.weight", row, 1) for row in rows])
    x += tensors.read("embeddings.position_embeddings.weight", 0, len(rows))
    x = normalised("embeddings", x + tensors.read("embeddings.token_type_embeddings.weight")[0])
    for layer in range(max(KEPT_LAYERS)):
        name = f"encoder.layer.{layer}"
        q, k, v = (
            dense(f"{name}.attention.self.{part}", x).reshape(len(rows), HEADS, -1).swapaxes(0, 1)
            for part in ("query", "key", "value")
        )
        mixed = (softmax(q @ k.swapaxes(1, 2) / q.shape[2] ** 0.5, -1) @ v).swapaxes(0, 1).reshape(x.shape)
        x = normalised(f"{name}.attention.output", x + dense(f"{name}.attention.output.dense", mixed))
        wide = dense(f"{name}.intermediate.dense", x)
        x = normalised(f"{name}.output", x + dense(f"{name}.output.dense", wide * (1 + erf(wide / 2**0.5)) / 2))
        if layer + 1 in KEPT_LAYERS:
            yield x[1:-1]


def test_in_8_bits_the_states_are_nearly_those_of_the_publishers_model(files):
    pieces = sentencepiece.SentencePieceProcessor(model_file=str(files / VOCABULARY)).encode(SENTENCE)
    rows = store.layers().tokens(SENTENCE).rows
    assert rows.tolist() == [piece + 1 for piece in pieces]
    ours, theirs = (
        store.layers().states(rows[::-1], rows)[1],
        np.stack(list(slow_states(Tensors(files / WEIGHTS), [0, *rows, 2])), 1),
    )
    cosines = (ours * theirs).sum(-1) / np.linalg.norm(ours, axis=-1) / np.linalg.norm(theirs, axis=-1)
    assert cosines.mean() > 0.98 and cosines.min() > 0.95


def test_spaces_round_punctuation_make_no_difference():
    for plain, spaced in (
        ("He said (twice): don't, at 3.5 km.", "He said ( twice ) : don 't , at 3 . 5 km ."),
        ("灯塔很高。", "灯塔 很 高 。"),
    ):
        assert store.layers().tokens(plain).rows.tolist() == store.layers().tokens(spaced).rows.tolist()


TEXTS = st.text(st.characters() | st.sampled_from(" .a塔ﷺ…\u00ad\u200d\u0301\ud800´ｶﾞ"), max_size=30)


@settings(derandomize=True, max_examples=80, deadline=None)
@given(TEXTS, TEXTS)
def test_any_text_is_judged_and_every_place_lies_within_it(source, target):
    verdict = judged(store.layers(), shipped_head(), (source, target))
    stretches = [*(doubt.stretches for doubt in verdict.doubts), *verdict.word_pairs()]
    for places in stretches:
        assert all(0 <= start < end <= len(text) for (start, end), text in zip(places, (source, target), strict=True))
