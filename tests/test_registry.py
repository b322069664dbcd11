"""The table of contents agrees with what the topics declare, and loads them one at a time."""

import subprocess
import sys
from collections import Counter

import pytest

from app.subjects.registry import SUBJECTS
from app.topics import problems, registry


def test_every_tool_and_tab_is_listed():
    assert {tool.name for topic in registry.topics() for tool in topic.tools} == set(registry.TOOLS)
    assert {tab.name for topic in registry.topics() for tab in topic.tabs} == set(registry.TABS)


def test_a_code_is_worded_once():
    owners = (*SUBJECTS.values(), *registry.topics())
    codes = Counter([*problems.COMMON, *(code for owner in owners for code in owner.problems)])
    assert [code for code, count in codes.items() if count > 1] == []


@pytest.mark.parametrize(
    ("use", "loaded"),
    [
        ("client()", []),
        ("client().get('/')", ["app.topics.ll1.topic"]),
        ("client().post('/api/v1/lr', json={'grammar': 'S → a'})", ["app.topics.lr.topic"]),
        ("main(['analyse', '--grammar', 'S → a'])", ["app.topics.ll1.topic"]),
    ],
)
def test_a_topic_is_loaded_when_it_is_first_used(use, loaded):
    program = f"""
import sys
from app import create_app
from app.cli import main
def client(): return create_app({{"WORKERS": 0}}).test_client()
{use}
print("\\n", *(name for name in sys.modules if name.endswith(".topic") or name in ("app.exercises", "babel")))
"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, encoding="utf-8", check=True).stdout
    assert printed.splitlines()[-1].split() == loaded
