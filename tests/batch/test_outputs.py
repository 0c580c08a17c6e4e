import pytest
from lxml import etree

from enface.errors import EnfaceError
from enface.exports import FORMATS
from enface.project import Settings
from tests.batch.archive import contents
from tests.batch.texts import TEXTS
from tests.exports.schemas import assert_valid
from tests.shared_data import needs_shared


@pytest.mark.parametrize("format", FORMATS)
def test_every_format(archive, format):
    archive.add({"old/2019/a.txt": "bread.en", "new/2019/a.txt": "bread.fr"}).run(format=format)
    names = archive.summary()[0]["output"].split(", ")
    assert len(names) == (2 if format == "moses" else 1)
    assert all(name.startswith("2019/a.txt.") for name in names)
    assert {name for name, content in contents(archive.output).items() if content} == {*names, "summary.tsv"}


def merged(archive, confidence=0.0):
    archive.run(merge=archive.root / "all.tmx", merge_confidence=confidence)
    return etree.parse(archive.root / "all.tmx")


def test_the_merged_memory_has_each_pair_once_with_its_origin(archive):
    memory = merged(archive.add_pairs("bread").add({"old/z.txt": "bread.en", "new/z.txt": "bread.fr"}))
    alone = etree.parse(archive.output / "bread.txt.tmx")
    assert memory.xpath("//seg/text()") == alone.xpath("//seg/text()")
    assert set(memory.xpath("//prop[@type='x-document']/text()")) == {"bread.txt"}
    assert memory.xpath("//tu/@tuid") == [str(number) for number in range(1, 9)]
    assert archive.merged == (8, 8, 0)


def test_the_merged_memory_keeps_to_its_minimum_and_needs_no_new_alignment(archive):
    assert len(merged(archive.add_pairs("bread")).xpath("//tu")) == 8
    assert merged(archive, 1.01).xpath("//tu") == []
    assert (archive.merged, archive.done()) == ((0, 0, 8), [])


def test_asking_for_tags_redoes_the_outputs_and_the_merged_memory(archive):
    for name, text, word in (("old/a.md", "bread.en", "damp"), ("new/a.md", "bread.fr", "humide")):
        archive.add({name: TEXTS[text].replace(word, f"**{word}**").encode()})
    assert merged(archive).xpath("//bpt") == []
    archive.run(merge=archive.root / "all.tmx", tags=True)
    for path in (archive.root / "all.tmx", archive.output / "a.md.tmx"):
        assert [tag.tail for tag in etree.parse(path).xpath("//bpt")] == ["damp", "humide"]


def test_untranslated_sentences_stay_out_of_the_merged_memory(archive):
    english = "Cover the bowl with a damp cloth and leave it in the kitchen overnight."
    french = "Couvrez le saladier d'un linge humide et laissez-le dans la cuisine toute la nuit."
    archive.add_pairs("bread").add({"new/bread.txt": TEXTS["bread.fr"].replace(french, english).encode()})
    texts = merged(archive).xpath("//seg/text()")
    assert len(texts) == 14
    assert english not in texts


@needs_shared
def test_the_merged_memory_is_valid_in_several_languages(archive):
    memory = merged(archive.add_pairs("bread").add({"old/b\udcff.txt": "bread.de", "new/b\udcff.txt": "bread.fr"}))
    assert_valid(etree.tostring(memory), "tmx")
    assert memory.xpath("//header/@srclang") == ["*all*"]
    assert set(memory.xpath("//tu/@srclang")) == {"de", "en"}


def test_an_output_folder_among_the_inputs_is_not_read(archive):
    archive.output = archive.add_pairs("bread").root / "new/out"
    assert archive.run(format="html") == archive.run(format="html") == [("exported", "bread.txt", "bread.txt")]


def test_never_writes_into_an_input_folder(archive):
    archive.add({"old/old/a.md": "bread.en", "new/old/a.md": "bread.fr", "old/a.md.txt": "storm.en"})
    archive.output = archive.root
    assert archive.run(format="text")[0] == ("failed", "old/a.md", "old/a.md")
    assert (archive.root / "old/a.md.txt").read_text() == TEXTS["storm.en"]
    archive.output = archive.root / "new"
    with pytest.raises(EnfaceError, match="is an input folder"):
        archive.run()


def test_never_merges_over_the_memory_that_it_reads(archive):
    path = archive.add_pairs("bread").add({"all.tmx": b"precious"}).root / "all.tmx"
    with pytest.raises(EnfaceError, match="is an input"):
        archive.run(settings=Settings(memory=(path,)), merge=path)
    assert path.read_bytes() == b"precious"


def test_a_name_too_long_for_its_output_fails_alone(archive):
    name = f"{'x' * 250}.txt"
    archive.add_pairs("bread").add({f"old/{name}": "storm.en", f"new/{name}": "storm.fr"})
    assert [row[0] for row in archive.run()] == ["failed", "exported"]
