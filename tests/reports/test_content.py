"""What the report says, read from its HTML, which is quicker to make than the PDF."""

import pytest

from assessments.reports.chapters import describe
from assessments.reports.pdf.html import Html
from tests.support.dossiers import assessment, case, random_dossier
from tests.support.statements import with_statements


def text_of(document):
    root = Html(describe(assessment(document)), lambda mathml: "formula").document()
    for element in root.iter():
        if element.tag in ("title", "th", "td"):
            element.tail = " "
    return " ".join("".join(root.itertext()).split())


@pytest.fixture(scope="module")
def stated():
    return text_of(with_statements())


def test_a_source_shows_its_inputs_put_in():
    text = text_of(case("worked-example-mitigated"))
    # Row C of the guideline's Table E3.
    assert "= 0,423 · (14 / 12)0,9 · (28 / 3)0,45 = 1,328 kg/km" in text
    assert "= 1000 · 1,328 · 0,075 · 0,2 = 19,92 g/h" in text
    assert "PM10: 19,9 g/h (senza mitigazioni 99,6 g/h)" in text
    assert "Prodotto antipolvere: 80 % 0,266 kg/km 19,9" in text


def test_a_source_cites_the_formula_that_was_used():
    assert "movimentazione di cumuli · §1.3, eq. (3′)" in text_of(case("worked-example"))
    assert "movimentazione di cumuli · §1.3, eq. (3)" in text_of(case("drawn-site"))


def test_errors_mark_it_as_a_draft():
    assert "Bozza da non depositare" in text_of(case("worked-example-mitigated"))
    assert "Bozza da non depositare" not in text_of(case("worked-example"))


def test_it_lists_only_the_slips_that_touch_the_dossier():
    example, drawn = text_of(case("worked-example")), text_of(case("drawn-site"))
    assert [slip in example for slip in ("riga D", "Equazione (10)", "Tabella 19")] == [
        True,
        False,
        False,
    ]
    assert [slip in drawn for slip in ("riga D", "Equazione (10)")] == [False, True]


def test_a_total_says_what_it_leaves_out():
    assert "PM2,5 esclude le sorgenti prive di fattore: [1], [3], [4] e [9]." in text_of(
        case("drawn-site")
    )


def test_caveats_stand_beside_the_verdict():
    text = text_of(case("marble-quarry-paper-report"))
    assert "nessun recettore; terreno non pianeggiante" in text[: text.index("Indice")]


@pytest.mark.parametrize(
    "said",
    [
        "12345670017",
        "Empoli (FI)",
        "Impianto a umido.",
        "marzo, aprile, maggio, giugno, luglio, settembre",
        "dalle 7:30",
        "Stazione di prova",
        "A 3 km, alla stessa quota.",
        "dal 01/01/2020 al 31/12/2024",
        "misura diretta (Prova per setacciatura; allegato «prova.pdf»)",
        "ipotesi (Per eccesso)",
        "0,5 l/m² ogni due settimane",
        "Contalitri sigillato",
        "Un argine le separa.",
        "Lavaggio delle ruote",
        "Siepe perimetrale",
        "Il pendio è dolce.",
        "ab" * 32,
        "Il tecnico dell’esempio",
    ],
)
def test_it_states_what_changes_no_figure(said, stated):
    assert said in stated


@pytest.mark.parametrize("seed", range(40))
def test_any_dossier_is_described_whole(seed):
    document = random_dossier(seed)
    text = text_of(document)
    assert all(f"[{source['id']}] {source['name']}" in text for source in document["sources"])
    assert "None" not in text
    assert "{" not in text
