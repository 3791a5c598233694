from urllib.parse import unquote, urlsplit

import pytest

from tests.docs.pages import PAGES, README, ROOT, anchors, links, name


def targets(page):
    """Each relative link, with the file and the anchor that it names."""
    for link in links(page):
        if not (url := urlsplit(link)).scheme:
            file = (page.parent / unquote(url.path)).resolve() if url.path else page
            yield link, file, unquote(url.fragment)


def broken(page):
    return [
        link
        for link, file, anchor in targets(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_relative_link_anchor_and_picture_resolves(page):
    assert broken(page) == []


def test_the_readme_leads_to_every_page_and_picture():
    reached, pending = {README}, [README]
    while pending:
        new = {file for _, file, _ in targets(pending.pop())} - reached
        reached |= new
        pending += new.intersection(PAGES)
    assert {*PAGES, *ROOT.glob("docs/images/*")} - reached == set()


def test_a_missing_file_anchor_or_picture_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# How `auto` chooses, and why\n\n## Twice\n\n## Twice\n\n"
        "[a](#how-auto-chooses-and-why) [b](page.md#twice-1) [c](https://example.com) `[d](code)`\n"
        '[e](gone.md) [f](#twice-2) ![g](gone.png) <img src="lost.png">\n\n'
        "| Table |\n|---|\n| [h](page.md#gone) |\n"
    )
    assert set(broken(page)) == {"gone.md", "#twice-2", "gone.png", "lost.png", "page.md#gone"}
