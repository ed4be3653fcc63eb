"""Headless Firefox, driven by WebDriver BiDi."""

import base64
import json
import os
import re
import subprocess
import time
from pathlib import Path
from typing import Any

from browser_testing import USUAL_SIZE, Browser
from websocket_testing import WebSocket

# Without names or a proxy, Firefox can reach none of its own services.
OFFLINE = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
# These only save time: a process for each site, and one held ready.
FEW_PROCESSES = {"fission.autostart": False, "dom.ipc.processPrelaunch.enabled": False}


class Firefox(Browser):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        profile = folder / "firefox"
        profile.mkdir()
        preferences = {**OFFLINE, **FEW_PROCESSES, "browser.download.folderList": 2, "browser.download.dir": str(folder),
                       "browser.download.alwaysOpenPanel": False}
        (profile / "user.js").write_text("".join(f'user_pref("{name}", {json.dumps(value)});\n' for name, value in preferences.items()))
        log = profile / "log"
        with log.open("w") as output:
            self._process = subprocess.Popen(
                [os.environ.get("REPROVE_FIREFOX", "firefox-esr"), "--headless", "--no-remote", "--profile", profile,
                 "--remote-debugging-port", "0", "about:blank"],
                stdout=output, stderr=output, env={**os.environ, "HOME": str(profile)},
            )
        self._last_id = 0
        try:
            self._socket = WebSocket(self._port_in(log), "/session")
            self._send("session.new", capabilities={})
            self._send("session.subscribe", events=["log.entryAdded"])
            self._tab = self._send("browsingContext.create", type="tab")["context"]
            self.resize(*USUAL_SIZE)
        except BaseException:
            self._process.kill()
            raise

    def _port_in(self, log: Path) -> int:
        deadline = time.monotonic() + 90
        while not (found := re.search(r"listening on ws://127\.0\.0\.1:(\d+)\s", log.read_text())):
            if self._process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Firefox did not start:\n{log.read_text()}")
            time.sleep(0.05)
        return int(found[1])

    def _send(self, method: str, **parameters: Any) -> Any:
        self._last_id += 1
        self._socket.send(json.dumps({"id": self._last_id, "method": method, "params": parameters}))
        while (reply := json.loads(self._socket.receive())).get("id") != self._last_id:
            if reply.get("method") == "log.entryAdded" and reply["params"]["level"] == "error":
                self.faults.append(reply["params"])
        if reply["type"] == "error":
            raise RuntimeError(f"{method}: {reply['message']}")
        return reply["result"]

    def value(self, expression: str) -> Any:
        as_json = f"(async () => JSON.stringify(await ({expression})))().catch(() => 'null')"
        answer = self._send("script.evaluate", expression=as_json, target={"context": self._tab}, awaitPromise=True)
        return json.loads(answer.get("result", {}).get("value", "null"))

    def resize(self, width: int, height: int) -> None:
        self._send("browsingContext.setViewport", context=self._tab, viewport={"width": width, "height": height})

    def screenshot(self) -> bytes:
        return base64.b64decode(self._send("browsingContext.captureScreenshot", context=self._tab)["data"])

    def close(self) -> None:
        self._socket.close()
        self._process.terminate()
        self._process.wait()

    def _navigate(self, address: str) -> None:
        self._send("browsingContext.navigate", context=self._tab, url=address, wait="complete")

    def _perform(self, device: str, actions: list[dict[str, Any]]) -> None:
        self._send("input.performActions", context=self._tab, actions=[{"type": device, "id": device, "actions": actions}])
        self._send("input.releaseActions", context=self._tab)  # or the next click might count as a double one

    def _click_at(self, x: int, y: int, count: int) -> None:
        click = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self._perform("pointer", [{"type": "pointerMove", "x": x, "y": y}, *(count * click)])

    def _insert(self, text: str) -> None:
        self._perform("key", [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")])
