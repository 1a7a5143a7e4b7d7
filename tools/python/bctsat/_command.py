"""How to start bctsat."""

import os
import re
import shutil
from pathlib import Path

from bctsat._errors import Error

_PACKAGE = Path(__file__).resolve().parent
_JVM_VARIABLES = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def command() -> list[str]:
    """The one in BCTSAT, else the package's own jar, else that of the checkout or installation around the package."""
    if chosen := os.environ.get("BCTSAT"):
        return [chosen]
    if (_PACKAGE / "lib").is_dir():
        return _run_jar(_PACKAGE / "lib")
    home = _PACKAGE.parent.parent.parent
    if (home / "lib" / "bctsat.jar").is_file():
        return _run_jar(home / "lib")
    # A checkout's launcher builds the jar again when the sources have changed.
    if launcher := shutil.which("bctsat", path=home) or shutil.which("bctsat"):
        return [launcher]
    raise Error("this copy of the package has no jar; install it with pip, or set BCTSAT to bctsat's command")


def environment() -> dict[str, str]:
    """In the C locale, Java cannot open a file whose name is not ASCII."""
    locale = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return os.environ | ({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})


def _run_jar(lib: Path) -> list[str]:
    java_home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(java_home, "bin") if java_home else None)
    if java is None:
        raise Error("bctsat needs Java 17 or later, on the PATH or in JAVA_HOME")
    # The JVM refuses to start with two collectors, so the user's choice comes first.
    has_collector = any(re.search(r"-XX:\+Use\w*GC", os.environ.get(name, "")) for name in _JVM_VARIABLES)
    flags = ([] if has_collector else ["-XX:+UseParallelGC"]) + os.environ.get("JAVA_OPTS", "").split()
    return [java, f"@{lib / 'jvm.options'}", *flags, "-jar", str(lib / "bctsat.jar")]
