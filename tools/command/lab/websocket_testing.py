"""As much of a WebSocket client (RFC 6455) as a browser on loopback needs."""

import base64
import os
import socket
import struct


class WebSocket:
    def __init__(self, port: int, path: str) -> None:
        self._socket = socket.create_connection(("127.0.0.1", port), timeout=120)
        self._incoming = self._socket.makefile("rb")
        self._socket.sendall((
            f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            f"Sec-WebSocket-Key: {base64.b64encode(os.urandom(16)).decode()}\r\nSec-WebSocket-Version: 13\r\n\r\n"
        ).encode())
        status = self._incoming.readline()
        if b" 101 " not in status:
            raise ConnectionError(f"no WebSocket: {status!r}")
        while self._incoming.readline().strip():
            pass

    def send(self, text: str) -> None:
        mask = b"mask"  # a client must have one, and Firefox refuses zeros
        body = bytes(byte ^ mask[i % 4] for i, byte in enumerate(text.encode()))
        length = struct.pack("!B", 0x80 | len(body)) if len(body) < 126 else struct.pack("!BH", 0x80 | 126, len(body))
        self._socket.sendall(b"\x81" + length + mask + body)

    def receive(self) -> str:
        message, is_last = b"", False
        while not is_last:
            flags, length = self._read(2)
            if length >= 126:
                length = int.from_bytes(self._read(2 if length == 126 else 8), "big")
            message += self._read(length)
            is_last = flags & 0x80 != 0
        return message.decode()

    def close(self) -> None:
        self._incoming.close()
        self._socket.close()

    def _read(self, count: int) -> bytes:
        data = self._incoming.read(count)
        if len(data) < count:
            raise ConnectionError("the other end has closed the WebSocket")
        return data
