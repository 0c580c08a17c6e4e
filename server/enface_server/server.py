"""What every feature is handed."""

from pygls.lsp.server import LanguageServer

from enface_server.client import Client
from enface_server.translations import Translations
from enface_server.transport import Protocol


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self, version: str) -> None:
        super().__init__("enface", version, protocol_cls=Protocol)
        self.client = Client(self)
        self.translations = Translations(self.client)
