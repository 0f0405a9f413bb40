"""Who runs, who waits and who is refused, among the threads of one process."""

import pytest

from polveri.throttling import slots


def test_a_user_runs_one_costly_request_and_leaves_a_thread_free(ask):
    first, second, third = (ask("anna") for _ in range(3))
    assert first.is_served and not third.is_served and second.waits
    first.end()
    assert second.is_served


def test_another_user_takes_the_place_of_one_who_waits(ask):
    first, second = ask("anna"), ask("anna")
    assert first.is_served and ask("bruno").is_served
    assert not second.is_served


@pytest.mark.parametrize(("threads", "run", "wait"), [(1, 1, 0), (3, 2, 0), (8, 4, 2)])
def test_all_users_together_leave_threads_for_ordinary_pages(ask, threads, run, wait):
    process = slots.Slots(threads)
    requests = [ask(user, process) for user in range(run + wait + 1)]
    assert all(each.is_served for each in requests[:run])
    assert not requests[-1].is_served
    assert all(each.waits for each in requests[run:-1])
    assert ask(0, process, costly=False).is_served
    assert ask("someone else", process, costly=False).is_served


def test_a_wait_ends(ask):
    assert ask("anna").is_served
    assert not ask("anna", patience_s=0.01).is_served


def test_a_save_goes_before_a_preview_that_came_earlier(ask):
    running, preview, save = ask("anna"), ask("anna", patience_s=300), ask("anna")
    assert not preview.is_served
    running.end()
    assert save.is_served


def test_short_costly_requests_that_come_together_are_all_served(ask, monkeypatch):
    monkeypatch.setattr(slots, "_GRACE_S", 600)
    first, _second, third = (ask(user) for user in ("anna", "bruno", "carla"))
    assert third.waits
    first.end()
    assert third.is_served


def test_pages_that_compute_little_take_turns_and_none_is_refused(ask):
    pages = [ask("anna", costly=False, patience_s=0) for _ in range(8)]
    assert pages[0].is_served and pages[-1].waits
    for page in pages:
        page._ended.set()
    assert all(page.is_served for page in pages)


def test_a_page_that_is_stuck_does_not_hold_up_its_user(ask, monkeypatch):
    monkeypatch.setattr(slots, "_STALLED_S", 0.01)
    assert ask("anna", costly=False).is_served and ask("anna", costly=False).is_served


def test_a_page_that_computes_for_long_makes_its_users_next_ones_costly(ask, monkeypatch):
    first = ask("anna", costly=False, computes_s=0.35)
    second, third = ask("anna", costly=False), ask("anna", costly=False)
    assert first.is_served and not third.is_served and second.waits
    first.end()
    assert second.is_served
    second.end()
    assert ask("bruno").is_served and ask("carla").is_served
    assert not ask("anna", costly=False).is_served
    later = slots.time.monotonic() + 61
    monkeypatch.setattr(slots.time, "monotonic", lambda: later)
    assert ask("anna", costly=False).is_served


def test_so_do_many_pages_that_each_compute_less(ask):
    first = ask("anna", costly=False, computes_s=0.2)
    second = ask("anna", costly=False, computes_s=0.2)
    assert first.is_served
    first.end()
    assert second.is_served
    assert not ask("anna", costly=False, patience_s=0).is_served


def test_a_request_that_rests_is_ahead_of_nobody_and_still_leaves_a_thread_free(ask):
    resting = ask("anna", rests=True)
    assert resting.is_served and resting.is_resting
    own = ask("anna")
    assert own.is_served
    assert not ask("bruno", patience_s=0).is_served
    own.end()
    assert ask("bruno").is_served


@pytest.mark.parametrize(("threads", "most"), [(3, 1), (8, 3)])
def test_only_a_few_rest_and_one_of_each_user(ask, threads, most):
    process = slots.Slots(threads)

    def rests(who):
        request = ask(who, process, rests=True)
        assert request.is_served
        if not request.is_resting:
            request.end()
        return request.is_resting

    assert [rests(user) for user in (0, 0, *range(1, most + 1))] == [
        *(True, False),
        *[True] * (most - 1),
        False,
    ]
