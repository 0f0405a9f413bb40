"""The guideline's example, mitigated by the first plan."""

from playwright.sync_api import expect

from tests.browser.actions import expect_result, follow, go_to, press


def test_the_first_plan_is_applied_and_undone(example):
    page = example
    expect_result(page, "834 g/h", "Monitoraggio")
    go_to(page, "Recettori")
    follow(page, "Vedi i piani")

    press(page, "Applica il piano 1")
    expect(page.locator("#panel [data-verdict]")).to_contain_text("Nessuna azione")
    expect(page.locator("#applied .note-error")).to_contain_text(["[11]", "[15]"])

    press(page, "Annulla il piano")
    expect_result(page, "834 g/h", "Monitoraggio")
