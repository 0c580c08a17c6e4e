"""`enface/pair`, and the notification `enface/status`."""

import codecs
from dataclasses import replace

from enface.aligners import validate
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface_server import shapes
from enface_server.features.requests import add_request, up_to_date
from enface_server.params import Params
from enface_server.server import Server
from enface_server.setup import Choice
from enface_server.translation import Translation


def register(server: Server) -> None:
    def tell(translation: Translation) -> None:
        if translation.followed:
            server.protocol.notify_plainly("enface/status", shapes.status(translation))

    server.translations.listeners.append(tell)
    add_request(server, "enface/pair", pair)


async def pair(server: Server, params: Params) -> shapes.Json:
    file, translations = params.file("textDocument"), server.translations
    before = translations.choice(file)
    kept = Choice() if "source" in params.fields and "source" not in params else before
    choice = replace(
        kept,
        source=params.file("source") if "source" in params else kept.source,
        method=params.checked("method", validate) or kept.method,
        source_language=params.checked("sourceLanguage", normalise) or kept.source_language,
        target_language=params.checked("targetLanguage", normalise) or kept.target_language,
        encoding=params.checked("encoding", _encoding) or kept.encoding,
    )
    if choice.source and choice.source.is_same(file):
        raise EnfaceError(f"{file.name}: cannot be its own source")
    translations.choose(file, choice)
    return shapes.status(await up_to_date(server, params))


def _encoding(name: str) -> str:
    try:
        codecs.lookup(name)
    except (LookupError, ValueError):
        raise EnfaceError(f"unknown encoding {name!r}") from None
    return name
