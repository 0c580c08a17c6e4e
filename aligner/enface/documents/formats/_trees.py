"""The messages in a tree of JSON or YAML, by the conventions of the libraries that load such files."""

from collections.abc import Iterator
from typing import TypeAlias

from enface.documents.messages import Value, path
from enface.languages.tags import is_language_tag

Node: TypeAlias = "Value | list[Node] | dict[str, Node]"

MERGE = "<<"
"""In YAML, the key that brings in the entries of another mapping."""
_TEXTS = ("message", "defaultMessage", "messageformat", "translation", "string")
_NOTES = frozenset(
    {"id", "description", "comment", "developer_comment", "context", "meaning", "placeholders", "hash", "file"}
    | {"character_limit", "leftDelim", "rightDelim", "ignoreUnused"}
)
_FORMS = frozenset({"zero", "one", "two", "few", "many", "other"})


def entries(root: Node) -> Iterator[tuple[str, Value]]:
    """Each value with its key. Notes for translators, and a language that is the root of all keys, are left out."""
    if isinstance(root, dict) and len(root) == 1:
        ((name, only),) = root.items()
        if is_language_tag(name) and not (isinstance(only, Value) and only.text):
            root = {} if isinstance(only, Value) else only
    if isinstance(root, list):
        root = _by_id(root)
    if isinstance(root, dict):
        root = {name: node for name, node in root.items() if not _is_metadata(name, node, root)}
        # Elsewhere, a `description` beside a `message` is text for the user too.
        if 2 * sum(map(_is_annotated, root.values())) > len(root):
            root = {name: _without_notes(node) for name, node in root.items()}
    return _leaves("", root)


def _is_metadata(name: str, node: Node, siblings: dict[str, Node]) -> bool:
    """As in ARB (`@@locale`, `@key`) and MediaWiki (`@metadata`), and what stands in for comments in JSON."""
    if name.startswith("@"):
        return name.startswith("@@") or name[1:] in siblings or not isinstance(node, Value)
    return name in ("$schema", "_comment", "//") or (name.startswith("_") and name.endswith(".comment"))


def _is_annotated(node: Node) -> bool:
    """Whether it is one message with the notes on it."""
    if not isinstance(node, dict):
        return False
    rest = node.keys() - _NOTES
    return (len(rest) == 1 and rest <= {*_TEXTS}) or ("other" in rest and rest <= _FORMS)


def _without_notes(node: Node) -> Node:
    if not isinstance(node, dict) or not (_is_annotated(node) or node.keys() <= _NOTES):
        return node
    rest = {name: child for name, child in node.items() if name not in _NOTES}
    return next((rest[name] for name in _TEXTS if name in rest), rest)


def _by_id(items: list[Node]) -> Node:
    """A list whose items all have an `id` of their own may be in any order."""
    named: dict[str, Node] = {
        name.text: {key: child for key, child in item.items() if key != "id"}
        for item in items
        if isinstance(item, dict) and isinstance(name := item.get("id"), Value)
    }
    return named if len(named) == len(items) else items


def _leaves(key: str, node: Node) -> Iterator[tuple[str, Value]]:
    node = _by_id(node) if isinstance(node, list) else node
    if isinstance(node, Value):
        yield key, node
    elif isinstance(node, list):
        for number, item in enumerate(node):
            yield from _leaves(f"{path(key)}[{number}]", item)
    else:
        for name, child in node.items():
            yield from _leaves(key if name == MERGE else f"{path(key)}.{name}" if key else name, child)
