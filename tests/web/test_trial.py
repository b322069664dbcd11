"""A trial watches every budget and every limit of its own thread, and only while it lasts."""

import gc
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.core.budget import Budget
from app.core.limits import Limit
from app.core.problems import InputError
from app.web.load.collector import relaxed_collector
from app.web.load.trial import LIGHT, HeavyRequest, trial


def test_all_budgets_draw_on_one_allowance():
    with trial(10):
        Budget(100).spend(6)
        with pytest.raises(HeavyRequest):
            Budget.unlimited().spend(6)
    Budget.unlimited().spend(100)


def test_a_large_size_is_heavy_but_one_past_its_limit_is_refused():
    light = LIGHT[Limit.RULES.key]
    with trial(10), ThreadPoolExecutor() as other:
        Limit.RULES.check(light)
        other.submit(Limit.RULES.check, light + 1).result()
        with pytest.raises(HeavyRequest):
            Limit.RULES.check(light + 1)
        with pytest.raises(InputError):
            Limit.RULES.check(Limit.RULES.most + 1)


def test_the_collector_gets_its_setting_back_after_a_failure():
    before = gc.get_threshold()
    with pytest.raises(MemoryError), relaxed_collector():
        assert gc.isenabled() and gc.get_threshold()[0] > before[0]
        raise MemoryError
    assert gc.get_threshold() == before
