import numpy as np
import pytest
import sentencepiece

from enface.encoder import pieces, store
from enface.encoder.publisher import VOCABULARY
from tests.shared_data import ROOT

TEXT = (ROOT / "examples/lighthouse.fr.md").read_text("utf-8") + (
    " Donaudampfschifffahrtsgesellschaft 灯塔建于一八七四年 灯台は小さな島にある маяк построен ประภาคารบนเกาะ "
    "المنارة प्रकाशस्तंभ 등대는 φάρος ＡＢＣ１２３ ﬁn"
)


def test_words_are_cut_as_sentencepiece_cuts_them(files):
    theirs, words = sentencepiece.SentencePieceProcessor(model_file=str(files / VOCABULARY)), pieces.words_of(TEXT)
    expected = [[piece.lstrip("▁") for piece in theirs.encode(word, out_type=str) if piece != "▁"] for word in words]
    assert list(map(store.fetch().split, words)) == expected


def test_marks_and_unknown_characters_have_no_vectors():
    found = store.fetch().pieces(["", "?! 🎉", "\ud800\U00020b9f", "tower", "(tower)\x00"])
    assert found.sizes.tolist() == [0, 0, 0, found.sizes[3], found.sizes[3]] and found.sizes[3]


@pytest.mark.parametrize(
    "words", ["eau chien maison nuit", "вода собака дом ночь", "水 狗 房子 晚上", "น้ำ สุนัข บ้าน กลางคืน"]
)
def test_a_word_is_nearest_to_its_translation(words):
    vectors = store.fetch()

    def directions(text):
        sums = np.array([vectors.rows(vectors.pieces([word]).items).sum(axis=0) for word in text.split()])
        return sums / np.linalg.norm(sums, axis=1, keepdims=True)

    assert (directions(words) @ directions("water dog house night").T).argmax(axis=1).tolist() == [0, 1, 2, 3]
