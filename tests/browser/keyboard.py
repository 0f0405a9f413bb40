"""A user with no pointer. At every stop of Tab the focus must show, and the page must not slide."""

from tests.browser.actions import field
from tests.support.accessibility import sideways

_WHERE = """(wanted) => {
  const at = document.activeElement, order = at.compareDocumentPosition(wanted);
  return [at === wanted, Boolean(order & Node.DOCUMENT_POSITION_PRECEDING)];
}"""
_STOP = """(wanted) => {
  const at = document.activeElement, { outlineStyle, outlineWidth } = getComputedStyle(at);
  const isOnTop = ({ left, right, top, bottom }) => {
    const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
    const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
    return at.contains(document.elementFromPoint(x, y));
  };
  let fault = "";
  if (outlineStyle === "none" || parseFloat(outlineWidth) < 2) fault = "has no ring";
  else if (![...at.getClientRects()].some(isOnTop)) fault = "is covered, or out of sight";
  if (at === document.body) fault = "";
  return [at === wanted, fault && `${at.outerHTML.slice(0, 200)} ${fault}`];
}"""


class Keyboard:
    def __init__(self, page):
        self.page, self.keys = page, page.keyboard

    def reach(self, locator):
        wanted = locator.first.element_handle()
        is_here, is_before = wanted.evaluate(_WHERE)
        for _ in range(150):
            if is_here:
                return
            self.keys.press("Shift+Tab" if is_before else "Tab")
            is_here, fault = self.page.evaluate(_STOP, wanted)
            assert not fault, f"{self.page.url}: {fault}"
        raise AssertionError(f"Tab never reaches {locator} in {self.page.url}")

    def fill(self, values):
        """Tab selects a field's text, and typing in a list chooses from it."""
        for label, value in values.items():
            self.reach(field(self.page, label))
            self.keys.type(value)

    def go(self, role, name, exact=False):
        """Follow a link or press a button, and skip the header of the page that comes."""
        self.reach(self.page.get_by_role(role, name=name, exact=exact))
        assert not sideways(self.page), self.page.url
        with self.page.expect_navigation():
            self.keys.press("Enter")
        assert not sideways(self.page), self.page.url
        if self.page.evaluate("document.activeElement === document.body"):
            self.reach(self.page.get_by_role("link", name="Vai al contenuto"))
            self.keys.press("Enter")

    def step(self, name):
        self.reach(self.page.locator(".steps summary"))
        self.keys.press("Enter")
        self.go("link", name)
