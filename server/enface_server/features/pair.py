"""`enface/pair`, and the notification `enface/status`."""

import codecs
from contextlib import suppress
from dataclasses import replace

from enface.aligners import validate
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface.progress import Progress
from enface.project import adopt_orphan
from enface.review import choose_source, chosen_source
from enface_server import shapes
from enface_server.features.requests import add_request, up_to_date
from enface_server.files import File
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
    wish = params.flag("remember") if "remember" in params else file in translations.buffers
    is_stored = wish and "source" in params.fields and await _store(server, file, choice.source)
    translations.choose(file, replace(choice, source=None) if is_stored else choice)
    status = shapes.status(await up_to_date(server, params))
    return status | {"remembered": True} if is_stored else status


async def _store(server: Server, file: File, source: File | None) -> bool:
    if not (path := file.path) or not path.is_file() or (source and not (source.path and source.path.is_file())):
        return False

    def store(progress: Progress) -> None:
        adopt_orphan(path)
        choose_source(path, source.path if source else None)

    try:
        await server.client.work(f"Pairing {file.name}", store)
    except EnfaceError as error:
        server.client.tell_once(f"the choice is not stored for the command line: {error}")
        return False
    return True


def renew_choice(file: File) -> None:
    """A stored choice has a sample of the translation, by which it is found again after a rename."""
    with suppress(EnfaceError):
        if file.path and (source := chosen_source(file.path)):
            choose_source(file.path, source)


def _encoding(name: str) -> str:
    try:
        codecs.lookup(name)
    except (LookupError, ValueError):
        raise EnfaceError(f"unknown encoding {name!r}") from None
    return name
