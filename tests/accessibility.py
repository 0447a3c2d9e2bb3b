"""Runs axe on a page. It asks only for the violations, since listing what passes takes most of its time."""

from functools import cache

from axe_playwright_python.sync_playwright import Axe

WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
_RUN = """async (tags) => {
  const { violations } = await axe.run({ ...(tags && { runOnly: tags }), resultTypes: ["violations"] });
  return violations.map((rule) => `${rule.id}: ${rule.nodes.map((node) => node.target)}`);
}"""


@cache
def _script():
    return Axe().axe_script


def violations(page, tags=None):
    """Each rule that the page breaks, with the places. Without `tags`, all of axe's rules are applied."""
    page.evaluate(_script())
    return page.evaluate(_RUN, tags)
