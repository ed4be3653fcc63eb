"""Follows the manual as typed. Usage: manual_test.py REPROVE [PAGE...]

The `console` blocks of a page run in order, in one shell, in a copy of tools/examples/python. A line
that starts with `$ ` is a command, and `> ` continues it. Each other line must be a line of what the
command prints, in that order; `...` stands for anything. A command must succeed, unless `echo $?`
follows it.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]
REPROVE = Path(sys.argv[1]).resolve()
PAGES = [Path(name).resolve() for name in sys.argv[2:]] or [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
]

# Pages whose first example builds or serves something, and the test that runs it instead.
RUN_ELSEWHERE = {
    "architecture.md": ".ci/run",
    "installing.md": "tools/package_test",
    "lab.md": "tools/tarball_test",
    "library.md": "tools/package_test",
}
END_OF_COMMAND = "\x1e"


def blocks_of(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)


def prose_of(page):
    return re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.M | re.S)


def commands_of(page):
    """Pairs of a command and the lines shown under it."""
    commands = []
    for block in (text for language, text in blocks_of(page) if language == "console"):
        for line in block.splitlines():
            if line.startswith("$ "):
                commands.append([line[2:], []])
            elif re.match(">( |$)", line) and not commands[-1][1]:
                commands[-1][0] += "\n" + line[2:]
            elif line.strip() not in ("", "..."):
                commands[-1][1].append(line)
    return commands


def run_in_one_shell(commands):
    """Pairs of what each command printed and its exit status."""
    mark = f"s=$?; printf '{END_OF_COMMAND}%s{END_OF_COMMAND}' $s; (exit $s)"
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(ROOT / "tools/examples", Path(scratch, "examples")) / "python"
        (folder / "tools").symlink_to(ROOT / "tools")  # for the pages that start in the checkout
        environment = {
            "PATH": f"{REPROVE.parent}:{os.environ['PATH']}",
            "HOME": scratch,
            **{f"GIT_{who}_{what}": "test" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")},
        }
        printed = subprocess.run(
            ["bash", "-c", "".join(f"{command}\n{mark}\n" for command in commands)],
            cwd=folder, env=environment, text=True, timeout=600, check=False,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        ).stdout.split(END_OF_COMMAND)
    return list(zip(printed[0::2], printed[1::2]))


def printed_by(*arguments):
    return subprocess.run([REPROVE, *arguments], check=True, text=True, capture_output=True).stdout


def is_shown_as(shown, line):
    pattern = ".*".join(re.escape(part) for part in " ".join(shown.split()).split("..."))
    return re.fullmatch(pattern, " ".join(line.split())) is not None


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Manual(unittest.TestCase):
    def test_each_page_opens_with_an_example_that_is_run(self):
        for page in (page for page in PAGES if page.name != "keys.md"):
            with self.subTest(page.name):
                opening = re.split("^## ", page.read_text(), flags=re.M)[0]
                self.assertIn("```sh" if page.name in RUN_ELSEWHERE else "```console", opening)

    def test_examples_print_what_is_shown(self):
        for page in PAGES:
            commands = commands_of(page)
            results = run_in_one_shell([command for command, _ in commands])
            with self.subTest(page.name):
                self.assertEqual(len(results), len(commands), "the shell stopped early")
                for i, ((command, shown), (printed, status)) in enumerate(zip(commands, results)):
                    transcript = f"\n$ {command}\n{printed}"
                    if i + 1 == len(commands) or commands[i + 1][0] != "echo $?":
                        self.assertEqual(status, "0", transcript)
                    rest = iter(printed.splitlines())
                    for line in shown:
                        found = any(is_shown_as(line, candidate) for candidate in rest)
                        self.assertTrue(found, f"no line '{line}' in{transcript}")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
                with self.subTest(page=page.name, link=f"{file}#{anchor}"):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_keys_are_those_of_the_schema(self):
        self.assertEqual((ROOT / "docs/keys.md").read_text(), printed_by("manual", "--keys"))

    def test_an_editor_passes_the_examples_and_marks_mistakes(self):
        schema = json.loads(printed_by("manual", "--schema"))
        jsonschema.Draft7Validator.check_schema(schema)
        validator = jsonschema.Draft7Validator(schema)
        sound = [file.read_text() for file in (ROOT / "tools").rglob("*.toml")]
        for page in ROOT.glob("docs/*.md"):
            for command, _ in commands_of(page):
                sound += re.findall(r"cat > \S+\.toml <<'EOF'\n(.*?)^EOF", command, re.M | re.S)
        self.assertGreater(len(sound), 15)
        for text in sound:
            validator.validate(tomllib.loads(text))
        for mistake in ("comand = ['a']", "tolerance = { rell = 1 }", "timeout = 'long'", "uses = { as = 'a' }"):
            self.assertFalse(validator.is_valid(tomllib.loads("[table.t]\n" + mistake)), mistake)

    def test_every_option_that_is_named_exists(self):
        known = printed_by("manual").replace("\\-", "-") + " --help --version"
        for page in (page for page in PAGES if page.name != "changelog.md"):
            for option in re.findall(r"`(?:[a-z ]+ )?(--[a-z][a-z-]+)", prose_of(page)):
                self.assertRegex(known, option + r"\b(?!-)", page.name)

    def test_the_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text()
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"(docs/{page.name})", readme)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
