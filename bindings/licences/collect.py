"""Prints THIRD-PARTY.txt: the licences of all that is linked into the library."""

import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
PREAMBLE = """\
bipenum's libraries hold code from the following. Where one offers a choice of licences, the MIT
licence is taken. This file is written by collect.py.
"""
RUST_NOTICE = "Copyright (c) The Rust Project Contributors\n\n"


def cargo(*arguments: str) -> str:
    return subprocess.check_output(
        ["cargo", *arguments, "--locked"], cwd=ROOT, text=True
    )


def licence_files(folder: Path) -> list[Path]:
    files = sorted(path for path in folder.glob("LICEN[CS]E*") if path.is_file())
    if any("MIT" in path.name for path in files):
        alternatives = ("APACHE", "ZLIB", "0BSD")
        files = [
            path
            for path in files
            if not any(name in path.name.upper() for name in alternatives)
        ]
    if not files:
        raise FileNotFoundError(f"{folder} has no licence")
    return files


def main() -> None:
    tree = cargo(
        "tree", "--edges=normal,no-proc-macro", "--target=all", "--prefix=none"
    )
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()[1:]}
    own = (ROOT / "LICENSE-MIT").read_text()
    sections = {"Rust's standard library": RUST_NOTICE + own[own.index("Permission") :]}
    for package in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        if (package["name"], "v" + package["version"]) in linked:
            files = licence_files(Path(package["manifest_path"]).parent)
            texts = dict.fromkeys(path.read_text().strip() for path in files)
            sections[f"{package['name']} ({package['license']})"] = "\n\n".join(texts)
    print(PREAMBLE, end="")
    for title, text in sections.items():
        print(f"\n{'=' * 80}\n{title}\n\n{text.strip()}")


if __name__ == "__main__":
    main()
