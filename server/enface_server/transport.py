"""Messages in and out. Unlike with pygls alone, every request gets a reply, however malformed it is."""

import asyncio
import inspect
import json
import logging
import re
import threading
from collections.abc import Callable, Generator
from contextlib import suppress
from enum import Enum
from functools import partial
from typing import TYPE_CHECKING, Any, BinaryIO

from lsprotocol import types
from pygls import exceptions
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer
from pygls.protocol import JsonRPCNotification, JsonRPCRequestMessage, LanguageServerProtocol, lsp_method

from enface.errors import Cancelled, EnfaceError

if TYPE_CHECKING:
    from cattrs import Converter

OWN_NOTIFICATIONS = ("enface/visible", "enface/cursor")
logger = logging.getLogger("enface")


def explain(error: BaseException) -> str:
    """One line for the user. What is not an `EnfaceError` is a fault of ours, and is logged with its traceback."""
    if isinstance(error, EnfaceError):
        message = str(error).replace(
            "with --encoding", "with the key `encoding` of enface.toml"
        )  # there are no options
        return re.sub(r"with --(source|target)-lang", r"as the \1 language", message)
    logger.error("internal error", exc_info=error)
    return " ".join(f"internal error: {type(error).__name__}: {error}".split())


class Protocol(LanguageServerProtocol):
    """It calls the features itself, and leaves to pygls `initialize`, progress and the client's replies.

    pygls would first apply an edit to a document of its own, whose lines also end at U+2028 and form feeds. Its
    commands cannot be cancelled, and its error replies hold tracebacks.
    """

    def __init__(self, server: LanguageServer, converter: "Converter") -> None:
        super().__init__(server, converter)
        self.converter = converter
        self.amendments: list[Callable[[types.ServerCapabilities], None]] = []
        """Each may change the capabilities that pygls has worked out, once those of the client are known."""
        self.exit_status: int | None = None
        """Set when the client has said `exit`."""
        self._has_started = self._has_ended = False
        self._running: dict[asyncio.Task[Any], int | str | None] = {}
        """The features at work, with the ids of their requests."""
        for kind in vars(types).values():
            if isinstance(kind, type) and issubclass(kind, Enum):
                converter.register_structure_hook(kind, _member_or_value)

    @lsp_method(types.INITIALIZE)
    def lsp_initialize(self, params: types.InitializeParams) -> Generator[Any, Any, types.InitializeResult]:
        result = yield from super().lsp_initialize(params)
        for amend in self.amendments:
            amend(result.capabilities)
        self._has_started = True
        return result

    def notify_plainly(self, method: str, params: dict[str, Any]) -> None:
        """Send a notification whose parameters are plain JSON, which pygls would copy value by value."""
        self._write(method=method, params=params)

    def notify_encoded(self, method: str, params: str) -> None:
        """Send a notification whose parameters are written as JSON already."""
        self._send(f'{{"jsonrpc":"{self.VERSION}","method":"{method}","params":{params}}}'.encode())

    def receive(self, body: bytes) -> None:
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            self._refuse(None, exceptions.JsonRpcParseError("the message is not JSON"))
            return
        if not isinstance(message, dict) or type(message.get("id")) not in (int, str, type(None)):
            self._refuse(None, exceptions.JsonRpcInvalidRequest("the message is not a JSON-RPC message"))
        elif message.get("method") == types.EXIT:
            self.exit_status = 0 if self._has_ended else 1
        else:
            request = message.get("id")
            try:
                self._dispatch(message.get("method"), request, self._structured(message))
            except exceptions.JsonRpcException as error:
                if request is None:
                    logger.warning("ignored a message: %s", error.message)
                elif "method" in message:
                    self._refuse(request, error)
                else:  # whoever waits for this reply must not wait for ever
                    failure: Any = types.ResponseErrorMessage(request, error.to_response_error())
                    self.handle_message(failure)

    def _structured(self, message: dict[str, Any]) -> Any:
        method = message.get("method", "")
        if message.get("jsonrpc") != self.VERSION or not isinstance(method, str):
            raise exceptions.JsonRpcInvalidRequest("the message is not JSON-RPC 2.0")
        if self._has_ended:
            raise exceptions.JsonRpcInvalidRequest("the server has been shut down")
        if not self._has_started and method != types.INITIALIZE:
            raise exceptions.JsonRpcServerNotInitialized("`initialize` must come first")
        if self._has_started and method == types.INITIALIZE:
            raise exceptions.JsonRpcInvalidRequest("`initialize` has come already")
        if "method" in message and self.get_message_type(method) is None:
            # Our own requests keep their parameters as plain JSON, for the handler to check.
            if message.get("id") is None:
                if method not in OWN_NOTIFICATIONS:
                    raise exceptions.JsonRpcMethodNotFound(f"{method} is not a notification of LSP")
                return JsonRPCNotification(method, self.VERSION, message.get("params"))
            return JsonRPCRequestMessage(message["id"], method, self.VERSION, message.get("params"))
        if method == types.SHUTDOWN:  # clients send null, [] or {} for its lack of parameters
            message.pop("params", None)
        try:
            return self.structure_message(message)
        except exceptions.JsonRpcException:
            fault = f"the parameters of {method} are not as LSP has them" if method else "the reply is malformed"
            raise exceptions.JsonRpcInvalidParams(fault) from None

    def _dispatch(self, method: str | None, request: int | str | None, message: Any) -> None:
        if method in (types.CANCEL_REQUEST, types.SHUTDOWN):
            self._has_ended = method == types.SHUTDOWN
            for task, its_request in self._running.items():
                if self._has_ended or (its_request is not None and its_request == message.params.id):
                    task.cancel()
            if request is not None:
                self._write(id=request, result=None)
        elif method != types.INITIALIZE and (feature := self.fm.features.get(method)):
            task = asyncio.create_task(self._perform(partial(feature, message.params), request))
            self._running[task] = request
            task.add_done_callback(self._finish)
        else:
            self.handle_message(message)

    async def _perform(self, feature: Callable[[], Any], request: int | str | None) -> None:
        result = await outcome if inspect.isawaitable(outcome := feature()) else outcome
        if request is not None:
            self._write(id=request, result=result)

    def _finish(self, task: asyncio.Task[Any]) -> None:
        request, error = self._running.pop(task), Cancelled() if task.cancelled() else task.exception()
        if error is None:
            return
        if request is None:
            if not isinstance(error, Cancelled):
                logger.warning("ignored a notification: %s", explain(error))
        elif isinstance(error, exceptions.JsonRpcException):
            self._refuse(request, error)
        elif isinstance(error, Cancelled):
            self._refuse(request, exceptions.JsonRpcRequestCancelled("the work was cancelled"))
        else:
            failed = types.LSPErrorCodes.RequestFailed.value if isinstance(error, EnfaceError) else None
            self._refuse(request, exceptions.JsonRpcException(explain(error), failed))

    def _refuse(self, request: int | str | None, error: exceptions.JsonRpcException) -> None:
        self._write(id=request, error={"code": error.code, "message": str(error)})

    def _write(self, **fields: object) -> None:
        self._send(json.dumps({"jsonrpc": self.VERSION, **fields}, default=self.converter.unstructure).encode())

    def _send(self, body: bytes) -> None:
        assert self.writer
        self.writer.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))


def _member_or_value(value: object, kind: type[Enum]) -> object:
    """LSP's enumerations grow, and the side that does not know a value must not fail on it."""
    try:
        return kind(value)
    except ValueError:
        return value


async def serve(protocol: Protocol, reader: BinaryIO, writer: BinaryIO) -> int:
    """Handle messages until the client says `exit` or goes away, and return the exit status."""
    loop = asyncio.get_running_loop()
    inbox: asyncio.Queue[bytes | None] = asyncio.Queue()
    protocol.set_writer(StdoutWriter(writer))

    def deliver(body: bytes | None) -> None:
        loop.call_soon_threadsafe(inbox.put_nowait, body)

    threading.Thread(target=_read, args=(reader, deliver), daemon=True).start()
    with suppress(OSError):  # a closed pipe, which Windows calls an invalid argument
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
