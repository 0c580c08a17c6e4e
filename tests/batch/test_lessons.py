"""What a document takes from the pool, a memory or a glossary."""

from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.lexicon.tokens import Vocabulary, tokenise
from enface.alignment.forms import Forms

SOURCE = ["The old dog sleeps by the door.", "A cat eats."]
TARGET = ["Le vieux chien dort près de la porte.", "Un chat mange."]
OWN, OTHER = (SOURCE[0], TARGET[0]), ("My dog barks", "Mon chien aboie")


def lessons(knowledge, source=SOURCE, target=TARGET):
    """The source side of each lesson, as stems."""
    vocabulary = Vocabulary(knowledge.vocabulary)
    taught, _ = knowledge.training_pairs(*(tokenise(Forms.of(text), vocabulary).stems for text in (source, target)))
    stems = list(vocabulary.stems)
    spans = zip(taught.starts, taught.starts[1:], strict=False)
    return [" ".join(stems[number] for number in taught.items[start:end]) for start, end in spans]


def test_takes_once_what_shares_words_with_both_texts():
    pooled = [("", ""), OTHER, ("Rain falls", "Il pleut"), OTHER, ("cat", "félin"), ("dog", "")]
    assert lessons(Knowledge(pooled=pooled)) == ["my dog barks"]


def test_its_own_sentence_teaches_only_if_it_is_trusted():
    assert lessons(Knowledge(pooled=[OWN, OTHER])) == ["my dog barks"]
    assert lessons(Knowledge(trusted=[OWN])) == ["the old dog sleep by the door ."]


def test_a_term_counts_for_more():
    assert lessons(Knowledge(trusted=[("cat", "chat")], pooled=[("dog", "chien")])) == ["cat"] * 4 + ["dog"]


def test_a_rare_word_is_taught_from_a_pool_too_large_to_learn():
    common = [(f"the {'x ' * 20}{number}", f"le {'y ' * 20}{number}") for number in range(3000)]
    taught = lessons(Knowledge(pooled=[*common, (f"cat {'x ' * 21}", f"chat {'y ' * 21}")]))
    assert taught[-1].startswith("cat")
    assert 100 < len(taught) < 500


def test_an_endless_segment_does_not_shut_out_the_others():
    assert lessons(Knowledge(trusted=[("dog cat " * 400, "chien chat " * 400)], pooled=[OTHER])) == ["my dog barks"]


def test_each_text_gets_its_own_lessons():
    knowledge = Knowledge(pooled=[("dog", "chien"), ("rain", "pluie")])
    assert [lessons(knowledge), lessons(knowledge, ["rain"], ["pluie"]), lessons(knowledge, [], [])] == [
        ["dog"],
        ["rain"],
        [],
    ]
