"""Headless Chromium, driven over its debugging pipe with real clicks and keys."""

import base64
import json
import os
import subprocess
import time
from pathlib import Path
from typing import Any


class Browser:
    def __init__(self, folder: Path) -> None:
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
        self.faults: list[Any] = []
        self.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        target = self.send("Target.createTarget", url="about:blank")["targetId"]
        self._session = {"sessionId": self.send("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        self.send("Runtime.enable")
        self.send("Log.enable")
        self.resize(1360, 940)

    def send(self, method: str, **parameters: Any) -> Any:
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
        answer = self.send("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        return None if "exceptionDetails" in answer else answer.get("result", {}).get("value")

    def wait_for(self, expression: str) -> None:
        deadline = time.monotonic() + 90
        while not self.value(expression):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{expression}\n{self.value('document.body.innerText')}\n{self.faults}")
            time.sleep(0.03)

    def open(self, address: str) -> None:
        self.send("Page.navigate", url="about:blank")
        self.wait_for("location.href === 'about:blank'")
        self.send("Page.navigate", url=address)

    def click(self, element_id: str) -> None:
        x, y = self.value(f"""(() => {{
            const element = document.getElementById('{element_id}');
            element.scrollIntoView({{block: 'nearest'}});
            const box = element.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2]; }})()""")
        for kind in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def type(self, element_id: str, text: str) -> None:
        self.click(element_id)
        self.value("document.activeElement.select()")
        self.send("Input.insertText", text=text)
        self.value("document.activeElement.blur()")

    def choose(self, element_id: str, value: str) -> None:
        self.value(f"""(() => {{
            const menu = document.getElementById('{element_id}');
            menu.value = {json.dumps(value)};
            menu.dispatchEvent(new Event('change', {{bubbles: true}})); }})()""")

    def resize(self, width: int, height: int) -> None:
        self.send("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def screenshot(self, file: Path) -> None:
        file.write_bytes(base64.b64decode(self.send("Page.captureScreenshot")["data"]))

    def close(self) -> None:
        os.close(self._commands)
        self._process.wait()
        os.close(self._replies)
