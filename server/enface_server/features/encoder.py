"""Fetching the encoder in the background. Until it is there, translations are aligned without it."""

import asyncio
import os
from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from enface.encoder import store
from enface.encoder.publisher import DESCRIPTION, SIZE
from enface.errors import Cancelled, EnfaceError
from enface.progress import Progress
from enface_server.server import Server
from enface_server.translation import Translation

_YES, _NO = "Download", "Not now"
_AGREED = "ENFACE_ENCODER_AGREED"
"""Set by the VS Code extension if its offer to install the server named the encoder too, and was accepted."""
_LOSS = "less well, and blind to changes of meaning"
_QUESTION = (
    "Enface aligns better, and finds more faults, with a language model. Download it from Hugging Face? "
    f"It is {DESCRIPTION}. This is done once, and none of your text is sent."
)


def register(server: Server) -> None:
    tasks: dict[str, asyncio.Task[None]] = {}
    """One for each value that the setting has had, so that the user is asked or told once."""

    @server.translations.listeners.append
    def notice(translation: Translation) -> None:
        setup = translation.snapshot.setup if translation.snapshot else None
        wish = server.translations.preferences.download_encoder
        if setup and setup.lacks_encoder and wish not in tasks:
            tasks[wish] = asyncio.create_task(_obtain(server, wish))


async def _obtain(server: Server, wish: str) -> None:
    if wish == "never":
        message = f"aligning without the encoder, {_LOSS}: `enface download` fetches it ({SIZE / 1e6:.0f} MB)"
        server.client.show(message, types.MessageType.Info)
    elif wish == "always" or os.environ.get(_AGREED) or await _is_wanted(server):
        try:
            # Someone who has just agreed need not be told what is fetched.
            await server.client.work("Fetching the encoder", _fetch, notices=[] if wish == "ask" else None)
        except EnfaceError as error:
            server.client.show(f"{error}; aligning without it, {_LOSS}", types.MessageType.Warning)
        except Cancelled:
            pass
        await server.translations.look_at_disk()


def _fetch(progress: Progress) -> None:
    """VS Code shows no percentage in its status bar, so the words say how far it is."""

    def tell(step: str, done: float) -> None:
        progress(f"{done * SIZE / 1e6:.0f} of {SIZE / 1e6:.0f} MB" if 0 < done < 1 else step, done)

    store.fetch(tell)


async def _is_wanted(server: Server) -> bool:
    actions = [types.MessageActionItem(title) for title in (_YES, _NO)]
    with suppress(JsonRpcException):
        answer = await server.window_show_message_request_async(
            types.ShowMessageRequestParams(types.MessageType.Info, _QUESTION, actions)
        )
        return answer is not None and answer.title == _YES
    return False
