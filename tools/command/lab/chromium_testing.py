"""Headless Chromium, driven over its debugging pipe."""

import base64
import json
import os
import subprocess
from pathlib import Path
from typing import Any

from browser_testing import USUAL_SIZE, Browser


class Chromium(Browser):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        commands, self._commands = os.pipe()
        replies, written = os.pipe()
        flags = [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--no-proxy-server", "--remote-debugging-pipe",
            f"--user-data-dir={folder / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else []),
        ]
        # Chromium wants the pipes as descriptors 3 and 4.
        self._process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", os.environ.get("REPROVE_CHROMIUM", "chromium"), *flags],
            stdin=commands, stdout=written, stderr=subprocess.DEVNULL,
        )
        os.close(commands)
        os.close(written)
        self._replies = replies
        self._unread = b""
        self._last_id = 0
        self._session: dict[str, str] = {}
        self._send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        target = self._send("Target.createTarget", url="about:blank")["targetId"]
        self._session = {"sessionId": self._send("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        self._send("Runtime.enable")
        self._send("Log.enable")
        self.resize(*USUAL_SIZE)

    def _send(self, method: str, **parameters: Any) -> Any:
        self._last_id += 1
        message = {"id": self._last_id, "method": method, "params": parameters, **self._session}
        os.write(self._commands, json.dumps(message).encode() + b"\0")
        while True:
            while b"\0" not in self._unread:
                more = os.read(self._replies, 1 << 20)
                if not more:
                    raise RuntimeError("Chromium has ended")
                self._unread += more
            text, self._unread = self._unread.split(b"\0", 1)
            reply = json.loads(text)
            is_blocked = reply.get("method") == "Log.entryAdded" and reply["params"]["entry"]["source"] == "security"
            if is_blocked or reply.get("method") == "Runtime.exceptionThrown":
                self.faults.append(reply["params"])
            if reply.get("id") == self._last_id:
                return reply.get("result", {})

    def value(self, expression: str) -> Any:
        answer = self._send("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        return None if "exceptionDetails" in answer else answer.get("result", {}).get("value")

    def resize(self, width: int, height: int) -> None:
        self._send("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def screenshot(self) -> bytes:
        return base64.b64decode(self._send("Page.captureScreenshot")["data"])

    def close(self) -> None:
        os.close(self._commands)
        self._process.wait()
        os.close(self._replies)

    def _navigate(self, address: str) -> None:
        self._send("Page.navigate", url=address)

    def _click_at(self, x: int, y: int, count: int) -> None:
        for click in range(1, count + 1):
            for kind in ("mousePressed", "mouseReleased"):
                self._send("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=click)

    def _insert(self, text: str) -> None:
        self._send("Input.insertText", text=text)
