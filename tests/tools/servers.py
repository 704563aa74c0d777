"""Keeps a solver running between scripts, since starting one costs more than most of them."""

import os
import select
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path


class Server:
    def __init__(self, command: Sequence[str | Path], seconds: float, grace: float = 0.25) -> None:
        """The solver is killed unless it stops each question after `seconds`, and the grace."""
        self.command = command
        self.seconds = seconds
        self.grace = grace
        self.process: subprocess.Popen[bytes] | None = None

    def stop(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.communicate()
        self.process = None

    def run(self, script: str) -> list[str]:
        """The lines that it prints, errors included. The last may be "killed" or "crashed"."""
        grace = self.grace if self.process else self.grace + 2
        if self.process is None:
            pipe = subprocess.PIPE
            self.process = subprocess.Popen(
                self.command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, bufsize=0
            )
        assert self.process.stdin is not None and self.process.stdout is not None
        self.process.stdin.write((script.replace("\n", " ") + '(echo "END")(reset)\n').encode())
        deadline = time.monotonic() + grace + self.seconds * script.count("(check-sat")
        output = b""
        while not output.rstrip(b'"\n').endswith(b"END") or not output.endswith(b"\n"):
            left = max(0, deadline - time.monotonic())
            ready = select.select([self.process.stdout], [], [], left)[0]
            chunk = os.read(self.process.stdout.fileno(), 65536) if ready else b""
            if not chunk:
                self.stop()
                return [*output.decode().splitlines(), "crashed" if ready else "killed"]
            output += chunk
        return output.decode().splitlines()[:-1]
