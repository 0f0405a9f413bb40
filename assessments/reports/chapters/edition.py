"""What the report says of its edition, which depends on where that comes from."""

from collections.abc import Iterator

from assessments.presentation.provenance import edition_name, file_warning
from assessments.reports.blocks import Block, Paragraph
from assessments.reports.chapters.context import Context
from factors.edition import Edition

_TWELVE_STEPS = (
    "Le Istruzioni in dodici punti e l’esempio (App. B) sono nel testo allegato alla deliberazione "
    "della Giunta provinciale di Firenze n. 213 del 3 novembre 2009."
)


def _is_shipped(context: Context) -> bool:
    return context.edition.origin == "shipped"


def embedded(context: Context) -> bytes:
    if _is_shipped(context):
        return b""
    from assessments.exchange.editions import edition_bytes

    return edition_bytes(context.edition, "json", context.writer)


def basis(context: Context) -> str:
    """It ends the cover's sentence on the guideline."""
    return "" if _is_shipped(context) else ", con i valori dell’edizione del metodo qui indicata"


def edition_citation(edition: Edition) -> str:
    """A shipped edition's act says what it is. Another's may be a bare number."""
    title = f"«{edition.title.it}», " * (edition.origin != "shipped")
    return f"{title}{edition.act} (codice {edition_name(edition)})"


def stack_changes(edition: Edition) -> str:
    """It follows a mention of the plan's rules for stacks, which an edition may have changed."""
    return ", con le modifiche dell’edizione del metodo adottata" if edition.stacks else ""


def warning(context: Context) -> Iterator[Block]:
    if text := file_warning(context.edition, context.writer):
        yield Paragraph(text, "alert")


def provenance(context: Context) -> Iterator[Block]:
    yield from warning(context)
    if not context.dossier.has_only_stacks:
        yield Paragraph(_references(context))
        yield Paragraph(_assumptions(context))
    files = "nel file dossier.json"
    if not _is_shipped(context):
        files += ", insieme all’edizione del metodo, nel file edition.json"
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
