#!/usr/bin/env python3
"""Checks that every link of the manual leads to a file, and to a heading if it names one.

Usage: links.py FOLDER, where the folder has the README. It may be a clone or an installed copy.
In a clone, the paths that the manual names must exist too, and so must the pages that the
sources name.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCE_PATH = r"(?:\.ci|bench|cmake|docs|examples|host|kernels|packaging|python|results|tests)/\S*"


def prose_of(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors_of(page: Path) -> set[str]:
    """Makes an anchor of each heading, as GitHub does."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> Iterator[str]:
    without_code = re.sub(r"`[^`]*`", "", prose_of(page))
    for link in re.findall(r"\]\(([^)]*)\)", without_code):
        if link.startswith("https://"):
            continue
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"{page}: the link to {link} is broken"


def missing_paths(page: Path, root: Path) -> Iterator[str]:
    for path in re.findall(f"`({SOURCE_PATH})`", prose_of(page)):
        if not any(root.glob(path)):
            yield f"{page}: there is no {path}"


def missing_pages(root: Path) -> Iterator[str]:
    search = ["git", "grep", "--only-matching", "-E", r"docs/[A-Za-z/-]+\.md"]
    for mention in subprocess.check_output(search, cwd=root, text=True).splitlines():
        source, _, path = mention.rpartition(":")
        if not (root / path).exists():
            yield f"{source}: there is no {path}"


def main(root: Path) -> int:
    pages = [root / "README.md", *sorted(root.glob("docs/**/*.md"))]
    problems = [problem for page in pages for problem in broken_links(page)]
    if (root / ".git").exists():
        problems += [problem for page in pages for problem in missing_paths(page, root)]
        problems += missing_pages(root)
    print(*problems, f"{len(pages)} pages checked", sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
