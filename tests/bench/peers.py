"""Installs the tools that Nerode is measured against."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import BenchError

USER_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
CACHE = Path(os.environ.get("NERODE_CACHE") or USER_CACHE / "nerode").resolve() / "bench"

# A command or a file, and the Debian package that has it.
PACKAGES = {
    "/usr/share/dict/american-english": "wamerican",
    "/usr/share/dict/french": "wfrench",
    "flookup": "foma",
    "foma": "foma",
    "fstcompile": "libfst-tools",
    "g++": "g++",
    "time": "time",
}
MATA_VERSION = "1.31.1"
MATA_SHA256 = "3d10d104ea5cad24eee32b8b8e756ef3bb182a38e6bcf021479835af75a388ab"


def require(*needs: str) -> None:
    """Installs the packages of the commands and files that are missing."""
    found = {need: Path(need).exists() if "/" in need else shutil.which(need) for need in needs}
    missing = [f":{PACKAGES[need]}" for need in needs if not found[need]]
    subprocess.run([Path(__file__).parents[1] / "install" / "debian", *missing], check=True)


def mata() -> Path:
    """Mata's C++, from PyPI's source package, behind mata.cc."""
    driver = Path(__file__).with_name("mata.cc")
    binary = CACHE / f"mata-{MATA_VERSION}-{digest(driver)[:12]}"
    if binary.exists():
        return binary
    require("g++")
    print(f"Building Mata {MATA_VERSION} in {CACHE}", file=sys.stderr)
    CACHE.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as name:
        source = download_mata(Path(name))
        folders = [".", "include", "3rdparty/simlib/include", "3rdparty/cudd/include"]
        flags = ["-std=c++20", "-O3", "-DNDEBUG", "-fwhole-program", "-w"]
        flags += ["-static-libstdc++", "-static-libgcc", *(f"-I{folder}" for folder in folders)]
        subprocess.run(["nice", "g++", *flags, driver, "-o", "driver"], cwd=source, check=True)
        (source / "driver").rename(binary)
    return binary


def download_mata(folder: Path) -> Path:
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    pip = [str(folder / "bin" / "pip"), "download", "-q", "--disable-pip-version-check"]
    package = ["--no-deps", "--no-binary", "libmata", f"libmata=={MATA_VERSION}"]
    subprocess.run([*pip, *package, "-d", folder], stdout=sys.stderr, check=True)
    archive = folder / f"libmata-{MATA_VERSION}.tar.gz"
    if digest(archive) != MATA_SHA256:
        raise BenchError(f"{archive.name} does not have the expected SHA-256")
    subprocess.run(["tar", "-xzf", archive, "-C", folder], check=True)
    return folder / f"libmata-{MATA_VERSION}" / "mata"


def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
