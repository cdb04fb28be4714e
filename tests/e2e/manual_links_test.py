"""Every link within the README and the manual leads to a file, and to a heading if it names one."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors(page):
    """As GitHub makes them."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class ManualLinksTest(unittest.TestCase):
    def test_every_link_leads_somewhere(self):
        links = [
            (page, *link)
            for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
            for link in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
        ]
        self.assertGreater(len(links), 50)
        for page, path, anchor in links:
            with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                target = page.parent / path if path else page
                self.assertTrue(target.exists())
                if anchor:
                    self.assertIn(anchor, anchors(target))


if __name__ == "__main__":
    unittest.main()
