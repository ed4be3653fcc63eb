"""What a test may do in a headless browser, with real clicks and keys."""

import json
import time
from abc import ABC, abstractmethod
from typing import Any

USUAL_SIZE = (1360, 940)


class Browser(ABC):
    """Each kind starts from a folder, which takes its profile and its downloads."""

    def __init__(self) -> None:
        self.faults: list[Any] = []  # uncaught exceptions, and what the page's security policy blocked

    @abstractmethod
    def value(self, expression: str) -> Any:
        """Waits for a promise. None if the expression throws."""

    @abstractmethod
    def resize(self, width: int, height: int) -> None: ...

    @abstractmethod
    def screenshot(self) -> bytes: ...

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _navigate(self, address: str) -> None: ...

    @abstractmethod
    def _click_at(self, x: int, y: int, count: int) -> None: ...

    @abstractmethod
    def _insert(self, text: str) -> None: ...

    def wait_for(self, expression: str) -> None:
        deadline = time.monotonic() + 90
        while not self.value(expression):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{expression}\n{self.value('document.body.innerText')}\n{self.faults}")
            time.sleep(0.03)

    def open(self, address: str) -> None:
        self._navigate("about:blank")
        self.wait_for("location.href === 'about:blank'")
        self._navigate(address)

    def click(self, element_id: str, count: int = 1) -> None:
        x, y = self.value(f"""(() => {{
            const element = document.getElementById('{element_id}');
            element.scrollIntoView({{block: 'nearest'}});
            const box = element.getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2]; }})()""")
        self._click_at(round(x), round(y), count)

    def type(self, element_id: str, text: str) -> None:
        self.click(element_id)
        self.value("document.activeElement.select()")
        self._insert(text)
        self.value("document.activeElement.blur()")

    def choose(self, element_id: str, value: str) -> None:
        self.value(f"""(() => {{
            const menu = document.getElementById('{element_id}');
            menu.value = {json.dumps(value)};
            menu.dispatchEvent(new Event('change', {{bubbles: true}})); }})()""")
