"""Just enough of an editor to time a language server."""

import json
import re
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from measure import BenchError, Command

Json = dict[str, Any]


class Editor:
    """One document, whose diagnostics are pushed."""

    def __init__(self, pid: int, pipes: tuple[IO[bytes], IO[bytes]], file: Path) -> None:
        self.pid = pid
        self.input, self.output = pipes
        self.uri = file.as_uri()
        self.version = 0
        self.last_id = 0
        self.published: Json = {}

    def open(self, text: str) -> list[Json]:
        self.version += 1
        language = "python" if self.uri.endswith(".py") else "nerode"
        item = {"uri": self.uri, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})
        return self.diagnostics()

    def close(self) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})

    def overwrite(self, line: int, column: int, text: str) -> None:
        """Types `text` over as many characters."""
        self.version += 1
        span = {"start": position(line, column), "end": position(line, column + len(text))}
        document = {"uri": self.uri, "version": self.version}
        changes = [{"range": span, "text": text}]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def diagnostics(self) -> list[Json]:
        """Waits for those of the latest version."""
        while self.published.get("version") != self.version:
            self.read()
        return list(self.published["diagnostics"])

    def ask_at(self, method: str, line: int, column: int) -> Json:
        params = {"textDocument": {"uri": self.uri}, "position": position(line, column)}
        return self.ask(f"textDocument/{method}", params)

    def ask(self, method: str, params: Json) -> Json:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        while (message := self.read()).get("id") != self.last_id or "method" in message:
            pass
        if not message.get("result"):
            raise BenchError(f"{method} was answered with {message}")
        return dict(message["result"])

    def notify(self, method: str, params: Json) -> None:
        self.send({"method": method, "params": params})

    def megabytes(self, field: str) -> float:
        """`VmRSS` is the resident memory now, and `VmHWM` its peak."""
        status = Path(f"/proc/{self.pid}/status").read_text()
        return int(re.findall(rf"{field}:\s*(\d+)", status)[0]) / 1024

    def send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.input.flush()

    def read(self) -> Json:
        header = self.output.readline()
        if not header:
            raise BenchError("the language server stopped")
        while self.output.readline().strip():
            pass
        message: Json = json.loads(self.output.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published = message["params"]
        return message


@contextmanager
def editor(command: Command, file: Path, options: Json | None = None) -> Iterator[Editor]:
    pipe, quiet = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=quiet) as server:
        assert server.stdin
        assert server.stdout
        try:
            client = Editor(server.pid, (server.stdin, server.stdout), file)
            root = file.parent.as_uri()
            params = {"capabilities": {}, "rootUri": root, "initializationOptions": options}
            client.ask("initialize", params)
            client.notify("initialized", {})
            yield client
        finally:
            server.kill()


def position(line: int, column: int) -> Json:
    return {"line": line, "character": column}
