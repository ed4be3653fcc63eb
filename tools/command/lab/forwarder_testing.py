"""Another port for a server on loopback, as `ssh -L` gives one."""

import socket
import socketserver
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress


def _pass_on(source: socket.socket, sink: socket.socket) -> None:
    with suppress(OSError):  # a browser drops the connections that it turns out not to need
        while data := source.recv(1 << 16):
            sink.sendall(data)
        sink.shutdown(socket.SHUT_WR)


@contextmanager
def forwarded(port: int) -> Iterator[int]:
    class Connection(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with socket.create_connection(("127.0.0.1", port)) as server:
                threading.Thread(target=_pass_on, args=(self.request, server), daemon=True).start()
                _pass_on(server, self.request)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Connection) as forwarder:
        forwarder.daemon_threads = True
        threading.Thread(target=forwarder.serve_forever, args=(0.05,)).start()
        try:
            yield forwarder.server_address[1]
        finally:
            forwarder.shutdown()
