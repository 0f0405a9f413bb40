"""What was typed outlives everything short of discarding it."""

import pytest
from playwright.sync_api import expect

from tests.browser.actions import PASSWORD, field, fill, follow, go_to, press, save

TYPED = {
    "Lunghezza": "100",
    "Misura": "Copertura",
    "Efficienza": "0",
    "Motivazione dell’efficienza": "Teli",
}


@pytest.fixture
def typing(example):
    follow(example, "[C] Trasporto")
    fill(example, TYPED)
    return example


def expect_typed(page):
    expect(field(page, "Lunghezza")).to_have_value("100")
    expect(field(page, "Motivazione dell’efficienza")).to_have_value("Teli")


def test_reload_and_back(typing):
    typing.reload()
    expect_typed(typing)
    expect(typing.locator("[data-source]")).to_have_text("199 g/h")
    go_to(typing, "Mine ed esplosivi")
    expect(typing.get_by_text("modifiche non ancora salvate in")).to_be_visible()
    typing.go_back()
    expect_typed(typing)
    save(typing)
    expect(typing.get_by_text("modifiche non ancora salvate in")).to_be_hidden()
    follow(typing, "[C] Trasporto")
    expect(typing.get_by_text("Sono stati ripristinati")).to_be_hidden()


def test_a_validation_error_and_then_leaving(typing):
    url = typing.url
    fill(typing, {"Carico utile": "1.500"})
    press(typing, "Salva")
    expect(typing.get_by_role("alert").first).to_contain_text("scrivere 1500 oppure 1,5")
    typing.goto("/")
    typing.goto(url)
    expect_typed(typing)
    press(typing, "Scartali")
    expect(field(typing, "Lunghezza")).to_have_value("50")


def test_an_expired_sign_in(typing, email):
    typing.context.clear_cookies(name="sessionid")
    fill(typing, {"Carico utile": "24,0"})
    expect(typing.get_by_text("non sono più aggiornati")).to_be_visible()
    press(typing, "Salva")
    fill(typing, {"Email": email, "Password": PASSWORD})
    typing.get_by_role("main").get_by_role("button").click()
    expect_typed(typing)
    save(typing)
    expect(typing.locator("[data-total]")).to_have_text("934 g/h")


def test_a_form_whose_token_expired(typing):
    typing.context.clear_cookies(name="csrftoken")
    press(typing, "Salva")
    press(typing, "Indietro")
    expect_typed(typing)
    save(typing)


def test_a_second_tab(typing):
    other = typing.context.new_page()
    other.goto(typing.url)
    press(other, "Scartali")
    expect(field(other, "Lunghezza")).to_have_value("50")
    fill(other, {"Lunghezza": "25"})
    save(other)
    press(typing, "Salva")
    expect(typing.get_by_role("alert").first).to_contain_text("in un’altra scheda")
    expect_typed(typing)
    save(typing)
    expect(typing.locator("[data-total]")).to_have_text("934 g/h")
