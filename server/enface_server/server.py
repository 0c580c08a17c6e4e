"""What every feature is handed."""

from pygls.lsp.server import LanguageServer

from enface_server.client import Client
from enface_server.translations import Translations
from enface_server.transport import Protocol, logger


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self, version: str) -> None:
        super().__init__("enface", version, protocol_cls=Protocol)
        self.client = Client(self)
        self.translations = Translations(self.client)

    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls would show the user a message."""
        logger.warning("ignored a message: %s", error)
