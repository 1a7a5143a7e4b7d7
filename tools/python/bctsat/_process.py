"""The child process, and one line of JSON each way."""

import contextlib
import json
import os
import subprocess
import threading
from collections.abc import Iterable, Mapping, Sequence
from typing import IO, Any, cast

from bctsat._cnf import Bits, column
from bctsat._command import command, environment
from bctsat._errors import Error, LimitError

_EXIT_CODE_OF_A_LIMIT = 3
# An idle session ends as soon as its input does. This only keeps a stuck one from hanging the caller.
_SECONDS_TO_END = 5


class Process:
    """A running `bctsat session`. Its warnings go to standard error. Threads take turns."""

    def __init__(self, flags: Sequence[str] = ()) -> None:
        words = [*command(), "session", *flags]
        try:
            # In a process group of its own, it survives a Ctrl-C at the prompt.
            self._child = subprocess.Popen(
                words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment(), start_new_session=True
            )
        except OSError as cause:
            raise Error(f"cannot run {words[0]}: {cause.strerror}") from cause
        self._requests = cast(IO[bytes], self._child.stdin)
        self._answers = cast(IO[bytes], self._child.stdout)
        self._owner = os.getpid()
        self._lock = threading.Lock()

    def is_usable(self) -> bool:
        """After a fork, two processes on one pipe would read each other's answers."""
        return self._owner == os.getpid() and self._child.poll() is None

    def ask(self, op: str, keys: Mapping[str, object]) -> dict[str, Any]:
        """Keys may be spelt as in Python, such as only_if. Those whose value is None are left out."""
        request = {"op": op} | {_camel_case(key): value for key, value in keys.items() if value is not None}
        text = json.dumps(request, default=_plain).encode() + b"\n"
        if self._owner != os.getpid():
            raise Error("the session belongs to the process that opened it; open another after a fork")
        with self._lock:
            line = self._exchange(text)
        if not line:
            self.close()
            raise Error(f"the session has ended, with exit code {self._child.returncode}; standard error may say why")
        answer: dict[str, Any] = json.loads(line)
        if "error" in answer:
            raise (LimitError if answer["code"] == _EXIT_CODE_OF_A_LIMIT else Error)(answer["error"])
        return answer

    def close(self) -> None:
        if self._owner != os.getpid():
            return
        with contextlib.suppress(OSError):
            self._requests.close()
        try:
            self._child.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()
        self._answers.close()

    def _exchange(self, request: bytes) -> bytes:
        if self._requests.closed:
            return b""
        try:
            self._requests.write(request)
            self._requests.flush()
            return self._answers.readline()
        except OSError:
            return b""
        except BaseException:
            # After an interrupt, the answer to this request would pass for the answer to the next.
            self._child.terminate()
            self.close()
            raise


def _camel_case(key: str) -> str:
    first, *rest = key.split("_")
    return first + "".join(map(str.capitalize, rest))


def _plain(value: object) -> object:
    """For what JSON lacks: NumPy's numbers and arrays, paths, sets, ranges and generators."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Bits):
        return column(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"{value!r} cannot be sent to bctsat")
