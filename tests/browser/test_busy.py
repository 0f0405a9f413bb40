"""What a page does when the server refuses its scripts' requests for a while."""

from playwright.sync_api import expect

from tests.browser.actions import field


def refusing(page, pattern, seconds="1"):
    page.route(pattern, lambda route: route.fulfill(status=429, headers={"Retry-After": seconds}))


def open_step(page, number):
    page.goto(f"{page.url.partition('/steps/')[0].removesuffix('/report/')}/steps/{number}/")


def test_a_refused_preview_says_so_and_is_sent_again(example):
    open_step(page := example, 2)
    refusing(page, "**/steps/2/")
    field(page, "Ore").fill("5")
    expect(page.locator("#busy")).to_be_visible()
    expect(page.locator("#stale")).to_be_hidden()
    expect(page.locator("[data-total]")).to_have_text("834 g/h")
    with page.expect_response(lambda response: response.ok) as served:
        page.unroute("**/steps/2/")
    assert "hours_per_day=5" in served.value.request.post_data
    expect(page.locator("#busy")).to_be_hidden()

    refusing(page, "**/steps/2/", seconds="600")
    field(page, "Ore").fill("6")
    expect(page.locator("#stale")).to_be_visible()


def test_a_refused_map_and_diagram_come_later(example):
    for step, pattern, drawn in (
        (3, "**/map/scene/", ".leaflet-container"),
        (4, "**/diagram/?*", "#diagram svg"),
    ):
        refusing(page := example, pattern)
        open_step(page, step)
        expect(page.locator("#busy")).to_be_visible()
        with page.expect_response(lambda response: response.ok and "/static/" not in response.url):
            page.unroute(pattern)
        expect(page.locator(drawn).first).to_be_visible()
        expect(page.locator("#busy")).to_be_hidden()
