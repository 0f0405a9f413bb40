"""What the report says of its edition and its supplements, by where they come from."""

from collections.abc import Iterator

from assessments.exchange.embedded import FILE_NAMES, Carried, to_carry
from assessments.presentation.provenance import KIND_NAMES, edition_name, file_warning, numbers_of
from assessments.reports.blocks import Block, Paragraph
from assessments.reports.chapters.context import Context
from factors.edition import Edition
from factors.number_set import NumberSet

_TWELVE_STEPS = (
    "Le Istruzioni in dodici punti e l’esempio (App. B) sono nel testo allegato alla deliberazione "
    "della Giunta provinciale di Firenze n. 213 del 3 novembre 2009."
)


def _is_shipped(context: Context) -> bool:
    return context.edition.origin == "shipped"


def embedded(context: Context) -> Carried:
    return to_carry(vars(context.dossier), context.edition, context.writer)


def basis(context: Context) -> str:
    """It ends the cover's sentence on the guideline."""
    return "" if _is_shipped(context) else ", con i valori dell’edizione del metodo qui indicata"


def edition_citation(edition: NumberSet) -> str:
    """A shipped edition's act says what it is. Another's may be a bare number."""
    title = f"«{edition.title.it}», " * (edition.origin != "shipped")
    return f"{title}{edition.act} (codice {edition_name(edition)})"


def stack_changes(edition: Edition) -> str:
    """It follows a mention of the PRQA's rules for stacks, which a supplement may have changed."""
    rules = edition.supplement("stacks")
    return "" if rules.origin == "shipped" else f", con i valori dell’edizione «{rules.title.it}»"


def supplement_facts(context: Context) -> Iterator[tuple[str, str]]:
    for each in context.assessment.supplements:
        name = context.writer.gettext(KIND_NAMES[each.kind])
        yield name, edition_citation(each)
        yield f"{name}: impronta (SHA-256)", each.fingerprint


def warning(context: Context) -> Iterator[Block]:
    for each in numbers_of(context.assessment):
        if text := file_warning(each, context.writer):
            yield Paragraph(text, "alert")


def provenance(context: Context) -> Iterator[Block]:
    yield from warning(context)
    if not context.dossier.has_only_stacks:
        yield Paragraph(_references(context))
        yield Paragraph(_assumptions(context))
    files = "nel file dossier.json"
    used = numbers_of(context.assessment)
    if own := [FILE_NAMES[each.kind] for each in used if each.origin != "shipped"]:
        where = "nel file" if len(own) == 1 else "nei file"
        files += f", insieme ai valori del metodo adottati, {where} {' e '.join(own)}"
    yield Paragraph(
        f"Tutti i dati di ingresso sono incorporati nel PDF della relazione, {files}: chiunque "
        "può ripetere il calcolo con il comando «polveri assess» seguito dal nome del PDF. Polveri "
        "è software libero e non è uno strumento ufficiale della Regione Toscana né di ARPAT."
    )


def _references(context: Context) -> str:
    if _is_shipped(context):
        return (
            "I rinvii a paragrafi, tabelle ed equazioni si riferiscono alle Linee guida ARPAT. "
            f"{_TWELVE_STEPS} I fattori derivano dal documento AP-42 e dalla banca dati FIRE "
            "dell’US-EPA, ai quali rinviano i codici SCC."
        )
    who = "pubblicata dall’amministratore dell’installazione di Polveri che ha prodotto il PDF"
    if context.edition.origin == "file":
        who = "letta da un file"
    return (
        "Le formule e la procedura sono quelle delle Linee guida ARPAT. Fattori, coefficienti, "
        f"intervalli di validità, fasce e soglie sono quelli dell’edizione sopra indicata, {who}, "
        "e possono differire da quelli delle Linee guida. Ogni valore è citato con il riferimento "
        "che l’edizione gli attribuisce; gli altri rinvii a paragrafi, tabelle ed equazioni si "
        f"riferiscono alle Linee guida. {_TWELVE_STEPS}"
    )


def _assumptions(context: Context) -> str:
    number, exact = context.edition.number, context.writer.exact
    limits = (
        f"un fondo di circa {exact(number('limit.background_ug_m3'), 'ug/m3')}, "
        f"emissioni per non più di {exact(number('limit.hours_per_day'), 'h/day')} "
        f"e aree di dimensione inferiore a {exact(number('limit.area_side_m'), 'm')}. "
        "Dove il sito se ne discosta molto occorre una valutazione specifica."
    )
    if _is_shipped(context):
        return (
            "Le soglie presuppongono terreno pianeggiante, la meteorologia della piana fiorentina, "
            + limits
        )
    return (
        "Le soglie delle Linee guida sono ricavate per terreno pianeggiante, con la meteorologia "
        f"della piana fiorentina. Quelle di questa edizione presuppongono {limits}"
    )
