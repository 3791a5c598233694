"""The manual's pages, parsed as GitHub renders them."""

import re
from collections import Counter
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
BESIDE_THE_CODE = [ROOT / folder / "README.md" for folder in ("data", "migrations")]
PAGES = [README, *sorted(ROOT.glob("docs/**/*.md")), *BESIDE_THE_CODE]


def name(page):
    return page.relative_to(ROOT).as_posix()


@cache
def nodes(page, *kinds):
    tokens = MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))
    return [node for node in SyntaxTreeNode(tokens).walk() if node.type in kinds]


def text(node):
    return "".join(part.content for part in node.walk() if part.type in ("text", "code_inline"))


def links(page):
    """The addresses of its links and pictures, in Markdown or in HTML."""
    for node in nodes(page, "link", "image"):
        yield node.attrs.get("href", node.attrs.get("src"))
    for node in nodes(page, "html_block", "html_inline"):
        yield from re.findall(r'(?:href|src)="(.*?)"', node.content)


def anchors(page):
    seen = Counter()
    for heading in nodes(page, "heading"):
        slug = re.sub(r"[^\w\- ]", "", text(heading).lower()).replace(" ", "-")
        yield f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1
