"""The texts that the office starts with. It can change or delete them."""

from typing import Any

from django.db import migrations

WORDINGS = {
    "Contenuto di limo": "Si chiede di documentare il contenuto di limo con un’analisi granulometrica del materiale superficiale della pista oppure, in mancanza, di adottare un valore cautelativo nell’intervallo 12–22 % indicato dalle Linee guida.",
    "Umidità del materiale": "Si chiede di documentare con una prova di laboratorio l’umidità assunta per il materiale, o di adottare un valore cautelativo.",
    "Quantità movimentate": "Si chiede di giustificare la quantità indicata, in coerenza con il progetto di coltivazione e con la potenzialità dei mezzi e degli impianti.",
    "Bagnatura delle piste": "Si chiede di descrivere il sistema di bagnatura, l’approvvigionamento idrico e le modalità con cui sarà documentata l’esecuzione dei trattamenti.",
    "Efficienza di abbattimento": "Si chiede di motivare l’efficienza attribuita alla mitigazione, allegando la scheda tecnica o il riferimento bibliografico da cui è tratta.",
    "Sorgente non considerata": "Dalla descrizione del ciclo di lavoro risultano operazioni polverulente non comprese nella stima. Si chiede di inserirle o di motivarne l’esclusione.",
    "Recettori e distanze": "Si chiede di verificare che siano individuati tutti i recettori prossimi al sito e di riportarne le distanze su cartografia in scala 1:2000 o 1:5000.",
    "Dati anemometrici": "Si chiede di motivare la rappresentatività della stazione meteorologica e di fare riferimento ad almeno un anno di medie orarie.",
}


def add_wordings(apps: Any, schema_editor: Any) -> None:
    for title, text in WORDINGS.items():
        apps.get_model("review", "Wording").objects.create(title=title, text=text)


class Migration(migrations.Migration):
    dependencies = [("review", "0001_initial")]

    operations = [migrations.RunPython(add_wordings, migrations.RunPython.noop)]
