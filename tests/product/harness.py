"""What the tests of the whole product share. Each takes the build folder as its first argument."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(sys.argv.pop(1)).resolve()
SKIPPED = 77


class InFolder(unittest.TestCase):
    """Works in an empty folder outside the checkout."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="realcert-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.env = dict(os.environ, SOURCE=str(SOURCE), BUILD=str(BUILD))

    def put_on_path(self, folder):
        self.env["PATH"] = f"{folder}:{self.env['PATH']}"

    def shell(self, commands, check=True):
        """Returns standard output."""
        done = subprocess.run(
            ["bash", "-e", "-c", commands],
            cwd=self.folder,
            env=self.env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        if check and done.returncode != 0:
            self.fail(f"{commands}\nexited with {done.returncode}\n{done.stdout}{done.stderr}")
        return done.stdout


def blocks(page, language):
    """The fenced blocks of a page of the manual."""
    parts = (SOURCE / page).read_text().split("```")[1::2]
    return [text for head, _, text in (part.partition("\n") for part in parts) if head == language]


def transcript(block):
    """The commands of a block with prompts, each with the output that is shown for it."""
    steps = ("\n" + block).split("\n$ ")[1:]
    pairs = [step.replace("\\\n", "").partition("\n") for step in steps]
    return [(command, shown.splitlines()) for command, _, shown in pairs]


def promised_output(example):
    """The comment that ends an example program."""
    lines = example.read_text().partition("// Prints:\n")[2].splitlines()
    assert lines, example
    return "".join(line[3:] + "\n" for line in lines)
