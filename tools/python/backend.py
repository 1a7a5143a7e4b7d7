"""Builds the wheel and the sdist for pip, by PEP 517 and PEP 660. Both carry bctsat's jar.

The usual backends are fetched from the network, and write into this folder. This one works offline and in a read-only
installation.
"""

import base64
import hashlib
import io
import shutil
import subprocess
import tarfile
import tempfile
import zipfile
from pathlib import Path

VERSION = "0.1.0"
NAME = f"bctsat-{VERSION}"
HERE = Path(__file__).resolve().parent
METADATA = f"""Metadata-Version: 2.1
Name: bctsat
Version: {VERSION}
Summary: Clauses for tables, automata, sums and parity, and solving and counting. Needs Java 17 or later
Requires-Python: >=3.10
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: bctsat\nRoot-Is-Purelib: true\nTag: py3-none-any\n"

# The content of each file, by its path in an archive.
Files = dict[str, bytes]


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, _package())


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The package stays here, and runs the bctsat that it belongs to."""
    return _write_wheel(wheel_directory, {"bctsat.pth": bytes(HERE) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = _package() | {name: (HERE / name).read_bytes() for name in ("backend.py", "pyproject.toml")}
    sdist = f"{NAME}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist), "w:gz") as archive:
        for name, content in (files | {"PKG-INFO": METADATA}).items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return sdist


def _package() -> Files:
    sources = {f"bctsat/{source.name}": source.read_bytes() for source in sorted((HERE / "bctsat").glob("*.py"))}
    jar, options = _program()
    return sources | {"bctsat/py.typed": b"", "bctsat/lib/bctsat.jar": jar, "bctsat/lib/jvm.options": options}


def _program() -> tuple[bytes, bytes]:
    """The jar and the JVM's options: those of this sdist, this installation or this checkout."""
    home = HERE.parent.parent
    for lib in (HERE / "bctsat" / "lib", home / "lib"):
        if (lib / "bctsat.jar").is_file():
            return (lib / "bctsat.jar").read_bytes(), (lib / "jvm.options").read_bytes()
    if not (home / "pom.xml").is_file():
        raise RuntimeError(f"{HERE} is neither in a checkout of bctsat nor in an installation, so there is no jar")
    return _current_jar(home), (home / "src" / "dist" / "lib" / "jvm.options").read_bytes()


def _current_jar(checkout: Path) -> bytes:
    built = checkout / "target" / "bctsat.jar"
    sources = [checkout / "pom.xml", *(checkout / "src" / "main").rglob("*")]
    if built.is_file() and all(source.stat().st_mtime <= built.stat().st_mtime for source in sources):
        return built.read_bytes()
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("building bctsat from its sources needs a JDK and Maven, and mvn is not on the PATH")
    with tempfile.TemporaryDirectory() as folder:
        flags = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", f"-Dbuild.folder={folder}"]
        subprocess.run([maven, *flags, "package"], cwd=checkout, check=True)
        return Path(folder, "bctsat.jar").read_bytes()


def _write_wheel(directory: str, package: Files) -> str:
    files = package | {f"{NAME}.dist-info/METADATA": METADATA, f"{NAME}.dist-info/WHEEL": WHEEL}
    record = f"{NAME}.dist-info/RECORD"
    lines = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    wheel = f"{NAME}-py3-none-any.whl"
    with zipfile.ZipFile(Path(directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
