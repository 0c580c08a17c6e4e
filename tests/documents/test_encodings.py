import unicodedata

import pytest

from enface.documents import read
from enface.errors import EnfaceError
from tests.documents.samples import saved, texts

SAMPLES = {
    "en": ["The keeper’s house is a museum.", "It shows “old” maps – and a café."],
    "fr": ["Le phare a été bâti très tôt.", "Où est l’île ?"],
    "de": ["Die Größe der Straße überrascht.", "Wir müssen früh gehen."],
    "pl": ["Latarnię zbudowano dawno temu.", "Goście są mile widziani, proszę wejść."],
    "ru": ["Маяк был построен давно.", "Он стоит на маленьком острове."],
    "el": ["Ο φάρος χτίστηκε παλιά.", "Πού είναι το νησί;"],
    "ja": ["灯台は昔に建てられました。", "小さな島の上にあります。"],
    "zh": ["这座灯塔是很久以前建造的。", "它在一个小岛上。"],
    "ko": ["등대는 오래전에 지어졌습니다.", "작은 섬 위에 있습니다."],
}
LEGACY = {"en": "cp1252", "fr": "cp1252", "de": "cp1252", "pl": "cp1250", "ru": "cp1251", "el": "cp1253"}
LEGACY |= {"ja": "shift_jis", "zh": "gb18030", "ko": "euc_kr"}


@pytest.mark.parametrize("language", SAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "legacy"])
def test_encoding_and_language_are_found(tmp_path, language, encoding):
    text = "\r\n".join(SAMPLES[language])
    document = read(saved(tmp_path, "my file.TXT", text.encode(LEGACY[language] if encoding == "legacy" else encoding)))
    assert (document.text, document.language, texts(document)) == (text, language, SAMPLES[language])


@pytest.mark.parametrize(
    ("language", "encoding"), [("ru", "gbk"), ("ru", "shift_jis"), ("ru", "euc_kr"), ("fr", "gbk")]
)
def test_an_alphabet_in_an_east_asian_code_page(tmp_path, language, encoding):
    text = SAMPLES["ru"][0] if language == "ru" else "Le gardien a déjà allumé la lampe."
    assert texts(read(saved(tmp_path, "a.txt", text.encode(encoding)))) == [text]


@pytest.mark.parametrize("language", ["fr", "el", "ja", "ko"])
@pytest.mark.parametrize("lines", [False, True])
def test_decomposed_letters_and_soft_hyphens_leave_no_trace(tmp_path, language, lines):
    written = [unicodedata.normalize("NFD", f"{text[:5]}\xad{text[5:]}") for text in SAMPLES[language]]
    document = read(saved(tmp_path, "a.md", "\n\n"[lines:].join(written)), lines=lines)
    assert texts(document) == SAMPLES[language]
    assert [document.text[sentence.start : sentence.end] for sentence in document.sentences] == written


def test_a_no_break_space_is_kept_and_splits_like_a_space(tmp_path):
    assert texts(read(saved(tmp_path, "a.txt", "M.\xa0Roux\xa0?\xa0Oui."), language="fr")) == [
        "M.\xa0Roux\xa0?",
        "Oui.",
    ]


def test_an_ambiguous_encoding_is_not_guessed(tmp_path):
    path = saved(tmp_path, "a.txt", b"goat;ch\xe8vre")
    with pytest.raises(EnfaceError, match=r"a\.txt: its encoding is ambiguous.*--encoding"):
        read(path)
    assert texts(read(path, encoding="windows-1250")) == ["goat;chčvre"]
    assert texts(read(path, language="fr")) == ["goat;chèvre"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("option", ["windows-1251", "utf-16"])
def test_the_option_spares_the_side_that_is_unicode(tmp_path, encoding, option):
    assert texts(read(saved(tmp_path, "a.txt", "Un café.".encode(encoding)), encoding=option)) == ["Un café."]


def test_a_declared_encoding_is_believed(tmp_path):
    assert texts(read(saved(tmp_path, "a.html", b'<meta charset="windows-1250">ch\xeane'))) == ["chęne"]


@pytest.mark.parametrize(
    ("content", "encoding", "message"),
    [
        ("Été\nà côté\n".encode() + b"caf\xe9", None, "line 3 is not valid UTF-8 .byte 0xE9.*--encoding"),
        (b"caf\xe9", "utf-8", "line 1 is not valid UTF-8"),
        (b"text", "klingon", "--encoding klingon is not a known encoding"),
        (b"text", "base64", "--encoding base64 is not a known encoding"),
    ],
)
def test_nothing_is_replaced_silently(tmp_path, content, encoding, message):
    with pytest.raises(EnfaceError, match=message):
        read(saved(tmp_path, "a.txt", content), encoding=encoding)
