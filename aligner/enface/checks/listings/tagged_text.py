"""The text between the tags of HTML, XML and JSX, in a listing of any language.

It is found before a lexer runs, because an apostrophe in it would open a string.
"""

import re

_TAG = re.compile(r"<(?P<closing>/)?(?P<name>[A-Za-z][\w.:-]*+(?=[\s/>])|(?=>))")
_NEXT = re.compile(r"<|[{}]|/?>|=>|\"[^\"\n]*+\"")
_NEXT_IN_TEXT = re.compile(r"[<{]")
_VALUE = re.compile(r"\s*+(?:[!-~]*(?:\d|\w[-._/:]\w)[!-~]*|true|false)\s*+")
"""A version, a name or a path, as in a settings file."""
_CODE = frozenset({"script", "style"})


def text_between_tags(code: str) -> list[tuple[int, int]]:
    closed = set(re.findall(r"</([\w.:-]*+)>", code)) if "</" in code else set()
    spans: list[tuple[int, int]] = []
    within: list[str] = []  # "{" for an expression, "<name" for the attributes of a tag, ">name" for its content
    at = 0
    while closed:
        state = within[-1] if within else "{"
        in_text = state[0] == ">" and state[1:] not in _CODE
        if not (found := (_NEXT_IN_TEXT if in_text else _NEXT).search(code, at)):
            break
        if in_text and not _VALUE.fullmatch(code[at : found.start()][:200]):
            spans.append((at, found.start()))
        mark, at = found[0], found.end()
        if mark == "<" and (tag := _TAG.match(code, found.start())):
            if tag["closing"]:
                at = code.find(">", at) + 1 or len(code)
                if f">{tag['name']}" in within[-50:]:
                    while within.pop() != f">{tag['name']}":
                        pass
            elif in_text or tag["name"] in closed:
                within.append(f"<{tag['name']}")
        elif mark == "<" and in_text and code.startswith("!--", at):
            end = code.find("-->", at)
            spans.append((found.start(), at := end + 3 if end >= 0 else len(code)))
        elif mark == "{" and within:
            within.append("{")
        elif mark == "}" and within and state == "{":
            within.pop()
        elif mark in (">", "/>") and state[0] == "<":
            within.pop()
            if mark == ">" and state[1:] in closed:
                within.append(f">{state[1:]}")
    return spans
