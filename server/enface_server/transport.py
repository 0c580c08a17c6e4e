"""Messages in and out. It differs from pygls' own in that every request gets a reply, however malformed it is."""

import asyncio
import json
import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, BinaryIO

from lsprotocol import types
from pygls import exceptions
from pygls.io_ import StdoutWriter
from pygls.protocol import JsonRPCRequestMessage, LanguageServerProtocol

from enface.errors import Cancelled, EnfaceError

logger = logging.getLogger("enface")

# pygls' documents end lines at U+2028 and form feeds too, and its commands cannot be cancelled.
_REPLACED = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


def explain(error: BaseException) -> str:
    """One line for the user. What is not an `EnfaceError` is a fault of ours, and is logged with its traceback."""
    if isinstance(error, EnfaceError):
        return str(error).replace("with --encoding", "with the key `encoding` of enface.toml")  # there are no options
    logger.error("internal error", exc_info=error)
    return " ".join(f"internal error: {type(error).__name__}: {error}".split())


class Protocol(LanguageServerProtocol):
    exit_status: int | None = None
    """Set when the client has said `exit`."""
    experimental: object = None
    """The capabilities of that name."""

    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        for method in _REPLACED:
            del self.fm.builtin_features[method]

    def _send_response(self, msg_id: int | str, result: Any = None, error: types.ResponseError | None = None) -> None:
        if isinstance(result, types.InitializeResult):  # pygls has no other way to add to the capabilities
            result.capabilities.experimental = self.experimental
        if isinstance(result, dict):  # plain JSON already, which pygls would copy value by value
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "result": result})
        else:
            super()._send_response(msg_id, result, error)

    def notify_plainly(self, method: str, params: dict[str, Any]) -> None:
        """Send a notification whose parameters are plain JSON."""
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def receive(self, body: bytes) -> None:
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            self._refuse(None, exceptions.JsonRpcParseError("the message is not JSON"))
            return
        if not isinstance(message, dict) or type(message.get("id")) not in (int, str, type(None)):
            self._refuse(None, exceptions.JsonRpcInvalidRequest("the message is not a JSON-RPC message"))
        elif message.get("method") == types.EXIT:
            self.exit_status = 0 if self._shutdown else 1
        else:
            try:
                self.handle_message(self._structured(message))
            except exceptions.JsonRpcException as error:
                if "method" in message and message.get("id") is not None:
                    self._refuse(message["id"], error)
                else:
                    logger.warning("ignored a message: %s", error.message)

    def _structured(self, message: dict[str, Any]) -> Any:
        method = message.get("method", "")
        if message.get("jsonrpc") != self.VERSION or not isinstance(method, str):
            raise exceptions.JsonRpcInvalidRequest("the message is not JSON-RPC 2.0")
        if self._shutdown:
            raise exceptions.JsonRpcInvalidRequest("the server has been shut down")
        if self._workspace is None and method != types.INITIALIZE:
            raise exceptions.JsonRpcServerNotInitialized("`initialize` must come first")
        if self._workspace is not None and method == types.INITIALIZE:
            raise exceptions.JsonRpcInvalidRequest("`initialize` has come already")
        if "method" in message and self.get_message_type(method) is None:
            # Our own requests keep their parameters as plain JSON, for the handler to check.
            if message.get("id") is None:
                raise exceptions.JsonRpcMethodNotFound(f"{method} is not a notification of LSP")
            return JsonRPCRequestMessage(message["id"], method, self.VERSION, message.get("params"))
        if method == types.SHUTDOWN:  # clients send null, [] or {} for its lack of parameters
            message.pop("params", None)
        try:
            return self.structure_message(message)
        except exceptions.JsonRpcException:
            raise exceptions.JsonRpcInvalidParams(f"the parameters of {method} are not as LSP has them") from None

    def _refuse(self, request: int | str | None, error: exceptions.JsonRpcException) -> None:
        self._send_data({"jsonrpc": self.VERSION, "id": request, "error": {"code": error.code, "message": str(error)}})

    def _send_handler_result(self, future: Future[Any], *, msg_id: int | str) -> None:
        error = None if future.cancelled() else future.exception()
        if error is None:
            super()._send_handler_result(future, msg_id=msg_id)
            return
        self._request_futures.pop(msg_id, None)
        if isinstance(error, exceptions.JsonRpcException):
            self._refuse(msg_id, error)
        elif isinstance(error, Cancelled):
            self._refuse(msg_id, exceptions.JsonRpcRequestCancelled("the work was cancelled"))
        else:
            failed = types.LSPErrorCodes.RequestFailed.value if isinstance(error, EnfaceError) else None
            self._refuse(msg_id, exceptions.JsonRpcException(explain(error), failed))

    def _check_handler_result(self, future: Future[Any]) -> None:
        # pygls never forgets the handlers of notifications.
        for key in [key for key, known in self._request_futures.items() if known is future]:
            del self._request_futures[key]
        if not future.cancelled() and (error := future.exception()):
            logger.warning("ignored a notification: %s", explain(error))


async def serve(protocol: Protocol, reader: BinaryIO, writer: BinaryIO) -> int:
    """Handle messages until the client says `exit` or goes away, and return the exit status."""
    loop = asyncio.get_running_loop()
    inbox: asyncio.Queue[bytes | None] = asyncio.Queue()
    protocol.set_writer(StdoutWriter(writer))

    def deliver(body: bytes | None) -> None:
        loop.call_soon_threadsafe(inbox.put_nowait, body)

    threading.Thread(target=_read, args=(reader, deliver), daemon=True).start()
    with suppress(BrokenPipeError):
        while protocol.exit_status is None and (body := await inbox.get()) is not None:
            protocol.receive(body)
            # A handler takes its first step now, so that it sees the text as it was when the request was sent.
            await asyncio.sleep(0)
    return 1 if protocol.exit_status is None else protocol.exit_status


def _read(reader: BinaryIO, deliver: Callable[[bytes | None], None]) -> None:
    """Deliver the body of each message, then None. Having its own thread, it needs the interpreter once a message."""
    length = None
    try:
        while line := reader.readline():
            name, _, value = line.partition(b":")
            if name.lower().endswith(b"content-length") and value.strip().isdigit():
                length = int(value)
            elif not line.strip() and length is not None:
                deliver(reader.read(length))
                length = None
    finally:
        deliver(None)
