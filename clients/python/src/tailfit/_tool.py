"""Runs the tool once for each request, so that no process outlives a call."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from ._data import File
from ._errors import TailfitError
from ._request import Answer, Request

FILE_FLAGS = {"html": "--report", "xlsx": "--output"}
WRITING_FLAGS = ("plots", "save-draws", "save-peaks")

# A program without a console would otherwise flash a window on Windows.
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class Tool:
    def __init__(self, program: str, timeout: float | None) -> None:
        found = shutil.which(program)
        if found is None:
            raise TailfitError(
                f"The tool '{program}' was not found. Put tailfit on the PATH, name it in TAILFIT_TOOL, or name a service in TAILFIT_URL."
            )
        self.path = os.path.abspath(found)
        self._timeout = timeout

    def send(self, request: Request, form: str) -> Answer:
        if isinstance(request.source, File):
            given = str(request.source.given)
            operand, body = os.path.join(".", given) if given.startswith("-") else given, b""
        else:
            operand, body = "-", request.source.body

        arguments = [*request.words, operand, *self._flags(request, form)]
        if form not in FILE_FLAGS:
            return self._run([*arguments, f"--format={form}"], body, request.folder)
        with tempfile.TemporaryDirectory(prefix="tailfit-") as folder:
            file = Path(folder, f"result.{form}")
            answer = self._run([*arguments, f"{FILE_FLAGS[form]}={file}"], body, request.folder)
            return Answer(file.read_bytes(), answer.warnings)

    def _flags(self, request: Request, form: str) -> list[str]:
        """Each flag as one word with its value, so that no value can be taken for a flag or a file."""
        has_booleans = any(value in ("true", "false") for _, value in request.flags)
        switches = self._switches(request) if has_booleans else set()
        arguments = []
        for name, value in request.flags:
            if name in WRITING_FLAGS and form != "json":
                # The first run has written those files.
                continue
            if name not in switches:
                arguments.append(f"--{name}={value}")
            elif value == "true":
                arguments.append(f"--{name}")
            elif value != "false":
                raise TailfitError(f"'{name}' takes true or false.")
        return arguments

    def _switches(self, request: Request) -> set[str]:
        """The flags that take no value. Plugins bring their own, so only the tool knows them."""
        plugins = [f"--plugins={value}" for name, value in request.flags if name == "plugins"]
        text = self._run([*request.words, *plugins, "--help"], b"", request.folder).body.decode()
        return set(re.findall(r"^  --([\w.-]+)(?![\w.-]| <)", text, re.MULTILINE))

    def _run(self, arguments: list[str], body: bytes, folder: str) -> Answer:
        # On a timeout or an interrupt, subprocess.run ends the tool.
        try:
            done = subprocess.run(
                [self.path, *arguments], input=body, capture_output=True, cwd=folder, timeout=self._timeout, creationflags=NO_WINDOW
            )
        except subprocess.TimeoutExpired as error:
            raise TailfitError(f"The tool was stopped after {self._timeout} s.") from error
        except OSError as error:
            raise TailfitError(f"The tool {self.path} could not be started: {error}") from error

        lines = done.stderr.decode(errors="replace").splitlines()
        if done.returncode != 0:
            errors = [line.removeprefix("error: ") for line in lines if line.startswith("error: ")]
            raise TailfitError("\n".join(errors or lines) or f"The tool ended with status {done.returncode}.")
        return Answer(done.stdout, [line.removeprefix("warning: ") for line in lines if line.startswith("warning: ")])
