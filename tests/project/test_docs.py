"""The manual's links lead somewhere, and its lists are those of the product."""

import re
from pathlib import Path

import pytest

from vkcheck.groups import ALL_GROUPS
from vkcheck.shortcuts import NAMES

ROOT = Path(__file__).resolve().parents[2]
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = sorted(DOCS.glob("*.md"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in link]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


def first_column(page, heading):
    section = prose(page).split(f"# {heading}\n")[1].split("\n#")[0]
    return set(re.findall(r"^\| \[?`(\w+)`", section, re.MULTILINE))


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    assert [link for link in links(page) if not leads_somewhere(page, link)] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\((.*?)\)", prose(README), re.MULTILINE)
    assert sorted(ROOT / path for path in listed) == PAGES


def test_every_group_is_described():
    assert first_column(DOCS / "configuration.md", "Groups and categories") == ALL_GROUPS


def test_every_shortcut_is_described():
    assert first_column(DOCS / "development.md", "Shortcuts that a change has to respect") == set(NAMES)
