"""Options, the job and its memo."""

from dataclasses import FrozenInstanceError

import pytest

from app import options
from app.job import Job
from app.memo import once
from app.subjects.request import WORD
from app.topics.common.methods import METHOD


def test_two_options_of_one_name_are_an_error():
    with pytest.raises(ValueError, match="method is declared twice"):
        options.text("method", "")


def test_a_narrowed_option_has_its_own_values_and_default():
    narrow = METHOD.narrowed(choices={"lr0": "", "lr1": ""}, default="lr1")
    assert (Job({})[narrow], Job({"method": ""})[narrow], Job({"method": "cyk"})[METHOD]) == ("lr1", "lr1", "cyk")
    with pytest.raises(options.InputError) as raised:
        Job({"method": "cyk"})[narrow]
    assert raised.value.problems[0].facts["choices"] == "lr0, lr1"


def test_nothing_can_be_assigned_to_a_job():
    with pytest.raises(FrozenInstanceError):
        Job({}).reading = None


def test_a_derived_job_works_its_results_out_again():
    calls = []

    @once
    def length(job):
        calls.append(job[WORD])
        return len(job[WORD])

    job = Job({"word": "ab", "method": "cyk"})
    other = job.derive({WORD: "abc"})
    assert [length(job), length(job), length(other), length(job), other[METHOD]] == [2, 2, 3, 2, "cyk"]
    assert calls == ["ab", "abc"]
