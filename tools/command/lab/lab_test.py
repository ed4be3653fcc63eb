"""Usage: lab_test.py REPROVE. With REPROVE_SCREENSHOTS=DIR it keeps a picture from each test."""

import csv
import http.client
import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
import unittest
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

from browser_testing import USUAL_SIZE
from chromium_testing import Chromium
from firefox_testing import Firefox
from forwarder_testing import forwarded

REPROVE = os.path.abspath(sys.argv.pop(1))


def setUpModule():
    global address, folder
    lab = subprocess.Popen([REPROVE, "lab", "--port", "0"], stdout=subprocess.PIPE, text=True)
    for cleanup in (lab.stdout.close, lab.wait, lab.terminate):
        unittest.addModuleCleanup(cleanup)
    address = lab.stdout.readline().strip()
    scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
    unittest.addModuleCleanup(scratch.cleanup)
    folder = Path(scratch.name)


def ask(method="POST", path="/api", body='{"action": "status"}', **headers):
    url = urlsplit(address)
    usual = {"X-Reprove-Token": url.query.removeprefix("token="), "Content-Type": "application/json"}
    with closing(http.client.HTTPConnection(url.netloc)) as connection:
        connection.request(method, path, body, {**usual, **{name.replace("_", "-"): text for name, text in headers.items()}})
        response = connection.getresponse()
        return response.status, response.read().decode()


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.browser_kind(folder)
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        self.open(address + "#family=burgers")

    def tearDown(self):
        if "REPROVE_SCREENSHOTS" in os.environ:
            (Path(os.environ["REPROVE_SCREENSHOTS"]) / f"{self._testMethodName}.png").write_bytes(self.browser.screenshot())
        self.addCleanup(self.browser.faults.clear)
        self.assertEqual(self.browser.faults, [])

    def open(self, url):
        self.browser.open(url)
        self.browser.wait_for("document.getElementById('status').textContent")
        self.settle()

    def open_through_another_port(self):
        port = self.enterContext(forwarded(urlsplit(address).port))
        self.open(f"http://localhost:{port}/?{urlsplit(address).query}")

    def settle(self):
        self.browser.wait_for("!document.body.hasAttribute('aria-busy')")

    def press(self, button, count=1):
        self.browser.click(button, count)
        self.settle()

    def fill(self, **texts):
        for name, text in texts.items():
            self.browser.type(f"field-{name}", text)
            self.settle()

    def choose(self, menu, value):
        self.browser.choose(menu, value)
        self.settle()

    def play_to_the_end(self):
        self.browser.wait_for("document.getElementById('play').textContent === 'Play'")

    def text(self, element_id):
        return self.browser.value(f"document.getElementById('{element_id}').textContent")

    def chosen(self, menu):
        return self.browser.value(f"document.getElementById('{menu}').selectedOptions[0].text")

    def error_beside(self, name):
        return self.browser.value(f"document.getElementById('field-{name}').closest('div').querySelector('.error').textContent")

    def labels(self, plot):
        return self.browser.value(f"Chart.getChart('{plot}').data.datasets.map((set) => set.label)")

    def title(self):
        return self.browser.value("Chart.getChart('plot1').options.plugins.title.text")

    def download(self, button, name):
        (folder / name).unlink(missing_ok=True)
        self.press(button)
        for _ in range(3000):
            if (folder / name).exists() and (folder / name).stat().st_size > 0:
                break
            time.sleep(0.02)
        return (folder / name).read_bytes()

    def assert_the_commands_repeat_the_run(self, tolerance):
        self.play_to_the_end()
        shown = list(csv.DictReader(self.download("download", "reprove-lab.csv").decode().splitlines()))
        for command in self.text("command").splitlines():
            words = shlex.split(command)
            subprocess.run([REPROVE, *words[1:], "--out", folder / "again.csv"], check=True, capture_output=True)
            again = csv.DictReader((folder / "again.csv").read_text().splitlines())
            pairs = zip([row for row in shown if row["scheme"] == words[4]], again, strict=True)
            self.assertLessEqual(max(abs(float(a["u"]) - float(b["u"])) for a, b in pairs), tolerance)

    def resize(self, width, height):
        self.browser.resize(width, height)
        self.addCleanup(self.browser.resize, *USUAL_SIZE)

    def is_in_sight(self, element_id):
        return self.browser.value(f"""(() => {{
            const element = document.getElementById('{element_id}');
            const box = element.getBoundingClientRect();
            return [box.top + 2, box.bottom - 2].every((y) => document.elementFromPoint(box.x + box.width / 2, y) === element); }})()""")

    def overflow(self):
        return self.browser.value("document.documentElement.scrollWidth - document.documentElement.clientWidth")


class InChromium(Page):
    browser_kind = Chromium

    def test_compare_continue_download_and_share(self):
        self.assertIn("Complete to t = 5", self.text("status"))
        self.choose("field-second", "fv")
        self.fill(u0="-tanh(x/3) + 0.3*blob(-9,-5)", s0="0", duration="2.5")
        self.press("field-exact")
        self.press("run")
        self.assertEqual(self.labels("plot1"), ["lw", "exact wave", "fv"])
        self.press("continue")
        self.assertGreaterEqual(float(self.title()[4:]), 5)
        self.assert_the_commands_repeat_the_run(0)
        self.assertEqual(self.title(), "t = 7.500")

        shared, command = self.browser.value("location.href"), self.text("command")
        self.assertNotIn("token", shared)
        self.open(shared)
        self.assertEqual(self.text("command"), command)

    def test_it_opens_on_any_port_with_a_wave_that_moves_and_a_link_keeps_its_meaning(self):
        self.assertEqual(self.labels("plot1"), ["lw"])
        self.open_through_another_port()
        self.assertIn("moving wave", self.browser.value("document.getElementById('example').value"))
        self.assertIn("--u-left 2 --u-right 0", self.text("command"))

    def test_a_mistake_stays_beside_its_field_and_keeps_the_run(self):
        command = self.text("command")
        for name, text, message in [
            ("u0", "sin(y)", "character 5: unknown name 'y'"),
            ("alpha", "<img src=x>", "'<img src=x>' is not a finite number"),
            ("beta", "-1", "beta must be between"),
            ("cells", "1000", "10000"),
            ("time", "1e6", "the limit"),
            ("s0", "-3", "hyperbolicity"),
        ]:
            before = self.browser.value(f"document.getElementById('field-{name}').value")
            self.fill(**{name: text})
            self.press("run")
            self.assertIn(message, self.error_beside(name) or self.text("status"))
            self.assertIsNotNone(self.error_beside(name), name)
            self.assertEqual((self.text("command"), self.labels("plot1")), (command, ["lw"]))
            self.assertEqual(self.browser.value("document.images.length"), 0)
            self.fill(**{name: before})
        self.fill(alpha="0.3")
        self.press("run")
        self.assertIn("fv", self.error_beside("scheme"))
        self.fill(y2="dx(u_")
        self.assertIn("character 3", self.error_beside("y2"))

    def test_pause_scrub_window_and_movie(self):
        self.play_to_the_end()
        self.press("scrub")
        self.assertEqual(self.title(), "t = 2.500")
        self.fill(**{"from": "3", "to": "4"})
        self.press("play")
        self.play_to_the_end()
        self.assertEqual(self.title(), "t = 4.000")
        self.assertEqual(self.download("movie", "reprove-lab.webm")[:4], b"\x1a\x45\xdf\xa3")
        paused = self.browser.value("""(async () => {
            const play = document.getElementById('play');
            play.click();
            while (play.textContent !== 'Pause') await Promise.resolve();
            document.getElementById('plot1').click();
            return play.textContent; })()""")
        self.assertEqual((paused, self.title()), ("Play", "t = 3.000"))

    def test_a_long_run_shows_its_time_left_and_can_be_cancelled(self):
        self.fill(cells="150", time="3000")
        self.browser.click("run")
        self.browser.wait_for("/s left/.test(document.getElementById('status').textContent)")
        self.press("cancel")
        self.assertEqual(self.text("status"), "Cancelled.")
        self.assertIn("--time 5", self.text("command"))

    def test_frames_stay_bounded(self):
        for _ in range(4):
            self.press("continue")
        self.assertIn("t = 25", self.text("status"))
        self.assertEqual(self.browser.value("document.getElementById('scrub').max"), "249")

    def test_a_continue_that_breaks_down_says_so_whatever_the_plots_hold(self):
        self.fill(alpha="0.3", u0="-tanh(x)", s0="0", time="1")
        self.press("run")
        self.fill(y1="foo")
        self.press("continue")
        self.assertIn("Broke down after t = ", self.text("status"))
        self.assertGreater(int(self.browser.value("document.getElementById('scrub').max")), 100)

    def test_a_breakdown_of_one_scheme_is_never_called_complete(self):
        self.choose("example", "One shock forms (Figure 7.6)")
        self.choose("field-second", "moc")
        self.press("run")
        for _ in range(2):
            self.assertIn("Broke down after t = ", self.text("status"))
            self.assertNotEqual(self.error_beside("second"), "")
            self.play_to_the_end()
            self.press("play")

    def test_measures_and_characteristics(self):
        self.fill(measure1="int(1)", measure2="-int(dt(u_))")
        rows = list(csv.reader(self.download("download-analysis", "reprove-lab-analysis.csv").decode().splitlines()))
        self.assertEqual(rows[1], ["lw: int(1)", "0", "60"])
        self.choose("field-mode", "paths")
        self.assertEqual(self.labels("plot3"), ["lw: L, moving left", "lw: R, moving right"])

    def test_a_tab_of_an_earlier_lab_gets_no_run_of_this_one(self):
        status = "import('./api.js').then((api) => api.ask('status', {id: %d})).then(() => 'found', (error) => error.message)"
        for early_id in range(1, 30):
            self.assertIn("no longer holds", self.browser.value(status % early_id))

    def test_far_fields_in_the_wrong_order_are_not_blamed_on_the_initial_data(self):
        for u0 in ("uw_", "waveu(uR, uL, a, b, 0)"):
            self.fill(**{"u-left": "-2", "u0": u0})
            self.press("run")
            self.assertIn("uL is below uR", self.error_beside("u-left"))
            self.assertEqual((self.error_beside("u0"), self.browser.value("document.activeElement.id")), (None, "run"))
        self.fill(u0="sin(y)")
        self.press("run")
        self.assertIn("unknown name", self.error_beside("u0"))

    def test_a_run_outlasts_those_of_another_tab_and_ends_with_its_own(self):
        def answer(**details):
            return json.loads(ask(body=json.dumps(details))[1])

        self.fill(cells="150", time="3000")
        self.browser.click("run")
        self.browser.wait_for("/Computing/.test(document.getElementById('status').textContent)")
        own_id = answer(action="run", family="burgers", schemes=["lw"], arguments=[["--time", "0.01"]]) - 1
        self.assertEqual(answer(action="status", id=own_id)["state"], "running")
        self.browser.open("about:blank")
        while (state := answer(action="status", id=own_id)["state"]) == "running":
            time.sleep(0.02)
        self.assertEqual(state, "cancelled")

    def test_an_example_is_named_only_while_the_fields_hold_it(self):
        self.fill(time="4")
        self.assertEqual(self.chosen("example"), "Choose…")
        self.fill(time="5")
        self.assertIn("standing wave", self.chosen("example"))
        self.press("continue")
        self.assertEqual(self.chosen("example"), "Choose…")

    def test_a_double_click_continues_once(self):
        self.press("continue", count=2)
        self.assertIn("Complete to t = 10.", self.text("status"))

    def test_a_narrow_screen_shows_the_wave_or_the_mistake(self):
        for width in (960, 640, 390):
            self.resize(width, 660)
            self.browser.wait_for(f"document.documentElement.scrollWidth <= {width}")
            self.browser.value("scrollTo(0, 0)")
            self.assertTrue(self.is_in_sight("plot1"), width)
        self.fill(beta="-1")
        self.browser.click("plot1")
        self.press("run")
        self.assertTrue(self.is_in_sight("field-beta"))
        self.fill(beta="1", s0="0")
        self.assertTrue(self.is_in_sight("run"))
        self.press("run")
        self.assertTrue(self.is_in_sight("plot1"))

    def test_the_other_families(self):
        self.choose("family", "wave1d")
        self.assertEqual(len(self.labels("plot3")), 2)
        self.press("continue")
        self.assert_the_commands_repeat_the_run(1e-7)
        self.choose("family", "bbm")
        self.assertEqual(self.labels("plot1"), ["dg2mm", "mesh points"])
        self.press("continue")
        self.assert_the_commands_repeat_the_run(1e-9)

    def test_every_example_runs_and_a_phone_needs_no_sideways_scroll(self):
        for family in ("wave1d", "bbm", "burgers"):
            self.choose("family", family)
            for name in self.browser.value("[...document.getElementById('example').options].slice(1).map((o) => o.value)"):
                self.choose("example", name)
                self.assertIn("Complete", self.text("status"), name)
                self.assertEqual(self.chosen("example"), name)
                self.assertEqual(self.chosen("field-scheme").split(":")[0], self.labels("plot1")[0])
                self.assertEqual(self.browser.value("document.querySelectorAll('.error').length"), 0, name)
        self.resize(390, 800)
        self.browser.wait_for("document.documentElement.scrollWidth <= 390")


class InFirefox(Page):
    """A short pass over the main jobs."""

    browser_kind = Firefox

    def setUp(self):
        pass

    def test_run_mend_continue_and_save(self):
        self.open_through_another_port()
        self.assertEqual(self.labels("plot1"), ["lw", "exact wave", "moc"])
        self.fill(time="2", u0="uw")
        self.press("run")
        self.assertIn("unknown name 'uw'", self.error_beside("u0"))
        self.fill(u0="uw_")
        self.press("run")
        self.press("continue", count=2)
        self.assertIn("Complete to t = 7.", self.text("status"))
        self.assert_the_commands_repeat_the_run(0)
        self.fill(**{"from": "6"})
        self.assertEqual(self.download("movie", "reprove-lab.webm")[:4], b"\x1a\x45\xdf\xa3")
        self.choose("family", "bbm")
        self.assertEqual(self.labels("plot1"), ["dg2mm", "mesh points"])

    def test_a_report_needs_no_sideways_scroll(self):
        subprocess.run([REPROVE, "check", "wave1d/table-3.5", "--cache", folder / "cache"], cwd=folder, check=True, capture_output=True)
        self.resize(1280, 800)
        self.browser.open((folder / "reprove-out/index.html").as_uri())
        self.assertIn("All as expected", self.browser.value("document.body.innerText"))
        self.assertEqual(self.overflow(), 0)


class Guards(unittest.TestCase):
    def test_only_its_own_page_may_drive_it(self):
        for host in (urlsplit(address).netloc, "localhost:81", "[::1]:81", "127.0.0.1"):
            self.assertIn("no longer holds", ask(Host=host, Origin=f"http://{host}")[1])
        for headers in ({"X_Reprove_Token": ""}, {"X_Reprove_Token": "0" * 32}, {"Host": "lab.example"},
                        {"Origin": "http://lab.example"}, {"Origin": "null"},
                        {"Host": "localhost.example:80"}, {"Host": "localhost:81", "Origin": "http://localhost:82"}):
            self.assertEqual(ask(**headers)[0], 403, headers)
        self.assertEqual(ask("GET", "/", None, Host="lab.example")[0], 403)
        self.assertNotIn(urlsplit(address).query.removeprefix("token="), ask("GET", "/", None)[1])

    def test_it_serves_only_its_page_and_limits_requests(self):
        for path in ("/lab_test.py", "/../README.md", "/tsconfig.json"):
            self.assertEqual(ask("GET", path, None)[0], 404)
        self.assertEqual(ask(body=None, Content_Length="20000")[0], 413)
        self.assertEqual(ask(body=None, Content_Encoding="gzip")[0], 411)
        run = {"action": "run", "family": "burgers", "schemes": ["lw"]}
        for body in ("", "[" * 9000, json.dumps({**run, "arguments": [["--out", "x.csv"]]}), json.dumps({**run, "arguments": [["--domain"]]})):
            self.assertEqual(ask(body=body)[0], 400)

    def test_a_second_lab_cannot_take_its_port(self):
        second = subprocess.run([REPROVE, "lab", "--port", str(urlsplit(address).port)], capture_output=True, text=True, timeout=60)
        self.assertEqual(second.returncode, 2)
        self.assertIn("cannot listen", second.stderr)


if __name__ == "__main__":
    unittest.main()
