"""The fuzzer's parts keep in step with the product. This needs no atheris."""

from contextlib import suppress
from random import Random

import pytest

from assessments.services.problems import InvalidInput, Problem
from tests.fuzz import oracles
from tests.fuzz.targets import TARGETS


@pytest.mark.parametrize("name", TARGETS)
def test_a_seed_is_accepted_and_its_mutants_are_answered(name):
    target, dice = TARGETS[name], Random(1)
    seed, mutants = target.seeds()[0], set()
    assert target.check(seed)
    for _ in range(4):
        with suppress(*target.malformed):
            mutants.add(target.mutate(seed, dice))
    assert mutants - {seed}
    for mutant in mutants:
        target.check(mutant)


def test_a_refusal_with_no_wording_is_a_failure(monkeypatch):
    def refuse(content):
        raise InvalidInput(Problem((), "never_worded"))

    monkeypatch.setattr(oracles, "read_json", refuse)
    with pytest.raises(KeyError):
        oracles.dossier(b"{}")
