"""A stand-in for Hugging Face on a loopback port, which serves the publisher's real files, and can fail."""

import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from enface.encoder.publisher import NAME, REVISION, WEIGHTS

_CHUNK = 1 << 20


class Hub(ThreadingHTTPServer):
    def __init__(self, files, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.files, self.address = files, f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.requests, self.sent = [], 0
        self.status, self.damages, self.knows_ranges = None, False, True
        self.breaks_at, self.stalls_at = [], None
        """Places in the weights at which it hangs up, once each, and one at which it waits for `go_on`."""
        self.stalled, self.go_on = threading.Event(), threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def close(self):
        self.go_on.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        hub = self.server
        hub.requests.append((self.command, self.path, dict(self.headers)))
        path = hub.files / self.path.removeprefix(f"/{NAME}/resolve/{REVISION}/")
        if hub.status or path.parent != hub.files or not path.is_file():
            self.send_error(hub.status or 404)
            return None
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if hub.knows_ranges else 0
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(path.stat().st_size - start))
        self.end_headers()
        return path, start

    def do_GET(self):
        hub = self.server
        if not (found := self.do_HEAD()):
            return
        with found[0].open("rb") as file, suppress(ConnectionError):
            file.seek(found[1])
            while chunk := file.read(_CHUNK):
                if found[0].name == WEIGHTS and hub.breaks_at and file.tell() > hub.breaks_at[0]:
                    hub.breaks_at.pop(0)
                    return
                if found[0].name == WEIGHTS and hub.stalls_at and file.tell() > hub.stalls_at:
                    hub.stalled.set()
                    hub.go_on.wait()
                self.wfile.write(chunk[::-1] if hub.damages else chunk)
                hub.sent += len(chunk)

    def log_message(self, *_):
        pass
