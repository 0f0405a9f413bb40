"""What is wrong with the page that a browser shows: axe-core's findings, and sideways scrolling."""

from axe_playwright_python.base import AXE_SCRIPT

DESKTOP = {"width": 1280, "height": 900}
PHONE = {"width": 320, "height": 640}  # The width at which WCAG 1.4.10 asks for reflow.
_RULES = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"]
_AXE = """async (rules) => {
  const options = { runOnly: rules, resultTypes: ["violations"], preload: false };
  const { violations } = await axe.run(document, options);
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => {
    const why = node.failureSummary.split("\\n")[1]?.trim();
    return [id, `${node.html.slice(0, 160)}: ${why}`];
  }));
}"""
_TOO_WIDE = """() => {
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth <= clientWidth) return [];
  const isOut = (each) => each.getBoundingClientRect().right > clientWidth + 1;
  const isBoxed = ({ parentElement: box }) =>
    box !== document.body && (getComputedStyle(box).overflowX !== "visible" || isBoxed(box));
  const first = [...document.body.querySelectorAll("*")].find((e) => isOut(e) && !isBoxed(e));
  return [["scrolls-sideways", `${scrollWidth} px: ${first?.outerHTML.slice(0, 160)}`]];
}"""


def settle(page):
    """Until fonts, layout and htmx have nothing left to do."""
    page.evaluate(
        """async () => {
          const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
          await document.fonts.ready;
          do await frame(); while (document.querySelector(".htmx-request, .htmx-settling"));
          await frame();
        }"""
    )


def sideways(page):
    return page.evaluate(_TOO_WIDE)


def findings(page):
    """Each is a rule and where it fails."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{ {AXE_SCRIPT} }}")  # A script's tag would break the page's policy.
    settle(page)
    return page.evaluate(_AXE, _RULES) + sideways(page)
