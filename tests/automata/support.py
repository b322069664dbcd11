import re
from pathlib import Path

_FILE = re.sub(r"(?m)^# .*\n", "", Path(__file__).with_name("forms.txt").read_text(encoding="utf-8"))
FORMS = [(text.replace("⇥", "\t"), read) for text, read in re.findall(r"(?s)\n*(.+?)\n=> ([^\n]*)", _FILE)]


def described(automaton):
    names = automaton.names
    ends = (" ".join(names[state] for state in states) for states in (automaton.initial, automaton.final))
    steps = (f"{names[p]}{letter.name if letter else '_'}{names[q]}" for p, letter, q in automaton.transitions)
    return " | ".join((*ends, " ".join(steps)))


def parts(automaton):
    """What an automaton is, whatever the order of its parts."""
    names = automaton.names
    steps = {(names[p], letter.name if letter else "", names[q]) for p, letter, q in automaton.transitions}
    return {names[state] for state in automaton.initial}, {names[state] for state in automaton.final}, steps


def words(automaton, longest=5):
    """By brute force: every path."""
    seen = {(state, ()) for state in automaton.initial}
    queue = list(seen)
    for state, word in queue:
        for _source, letter, target in automaton.leaving[state]:
            following = target, (*word, letter.name) if letter else word
            if len(following[1]) <= longest and following not in seen:
                seen.add(following)
                queue.append(following)
    return {word for state, word in seen if state in automaton.final}
