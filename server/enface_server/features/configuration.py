"""The client's settings, and what the server tells a client of itself."""

from contextlib import suppress

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from enface.aligners import METHODS, validate
from enface.exports import FORMATS
from enface.languages.tags import normalise
from enface_server.params import Params
from enface_server.server import Server
from enface_server.setup import Preferences

_SECTION = "enface"


def register(server: Server) -> None:
    @server.protocol.amendments.append
    def describe(capabilities: types.ServerCapabilities) -> None:
        capabilities.experimental = {_SECTION: {"version": 1, "methods": METHODS, "formats": list(FORMATS)}}

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        _adopt(server, params.initialization_options)

    @server.feature(types.INITIALIZED)
    async def initialized(params: types.InitializedParams) -> None:
        await _pull(server)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    async def changed(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and params.settings:
            _adopt(server, params.settings)
        else:
            await _pull(server)


async def _pull(server: Server) -> None:
    if server.client.capability("workspace.configuration"):
        with suppress(JsonRpcException):
            wanted = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
            for settings in await server.workspace_configuration_async(wanted) or ():
                _adopt(server, settings)


def _adopt(server: Server, settings: object) -> None:
    """Take the settings that are given, in their section or bare, and keep the others."""
    if isinstance(settings, dict) and _SECTION in settings:
        settings = settings[_SECTION]
    if not isinstance(settings, dict):
        return
    given, before = Params(settings, _SECTION), server.translations.preferences
    try:
        language = given.checked("sourceLanguage", normalise) or before.source_language
        method = given.checked("method", validate) or before.method
        download = given.choice("downloadEncoder", ("always", "ask", "never"), before.download_encoder)
        server.translations.prefer(Preferences(language, method, download))
    except JsonRpcInvalidParams as error:
        server.client.show(f"the settings are ignored: {error.message}", types.MessageType.Warning)
