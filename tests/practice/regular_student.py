"""A student who works the constructions by hand, on plain sets of names, and shares no code with the marker."""

from itertools import combinations
from typing import NamedTuple

LETTERS = "ab"


class Machine(NamedTuple):
    states: list
    moves: set  # of (source, letter, target), where "" is ε
    initial: set
    final: set

    def text(self):
        lines = [f"{source} {letter or 'ε'} {target}" for source, letter, target in sorted(self.moves)]
        ends = [f"{end}: {', '.join(sorted(getattr(self, end))) or '∅'}" for end in ("initial", "final")]
        return "\n".join([f"states: {', '.join(self.states)}", "alphabet: a, b", *ends, *lines])

    def after(self, states, letter):
        return frozenset(target for source, read, target in self.moves if source in states and read == letter)

    def closed(self, states):
        while not self.after(states, "") <= states:
            states = states | self.after(states, "")
        return frozenset(states)

    def step(self, state, letter):
        """Of a deterministic one. None is its sink."""
        return next(iter(self.after({state}, letter)), None)

    def renamed(self, rng):
        new = dict(zip(self.states, (f"s{number}" for number in rng.sample(range(500), len(self.states))), strict=True))
        moves = {(new[source], letter, new[target]) for source, letter, target in self.moves}
        return Machine(sorted(new.values()), moves, *({new[state] for state in ends} for ends in self[2:]))


def random_machine(rng, stem="q", *, deterministic=False, epsilon=False):
    states = [f"{stem}{number}" for number in range(rng.randint(3, 6 if deterministic else 4))]
    if deterministic:
        density = rng.choice((0.8, 1))
        moves = {
            (state, letter, rng.choice(states)) for state in states for letter in LETTERS if rng.random() < density
        }
    else:
        labels = [*LETTERS, *LETTERS, ""] if epsilon else LETTERS
        moves = {(rng.choice(states), rng.choice(labels), rng.choice(states)) for _ in range(2 * len(states))}
        moves |= {(states[0], "", states[1])} if epsilon else set()
    initial = {states[0]} if deterministic else {states[0], rng.choice(states)}
    return Machine(states, moves, initial, set(rng.sample(states, 2)))


def explored(start, successor):
    """For each state that is met, what each letter leads to."""
    table, pending = {}, [start]
    for state in pending:
        if state not in table:
            table[state] = [successor(state, letter) for letter in LETTERS]
            pending += table[state]
    return table


def rows_of(rng, table, is_final, write, nothing):
    """Shuffled, with names or without, with the row of `nothing` or without. Also gives the state of each row."""
    start = next(iter(table))
    kept = [state for state in table if state != nothing or state == start or rng.random() < 0.5]
    rng.shuffle(kept)
    stem = rng.choice((None, "", "E"))
    names = {} if stem is None else {state: f"{stem}{rank}" for rank, state in enumerate(kept)}

    def target(state):
        return names.get(state) or (write(state) if state in kept else rng.choice(("", "∅", "-")))

    rows = [
        [each == start, is_final(each), names.get(each, ""), write(each), *map(target, table[each])] for each in kept
    ]
    return rows, kept


def written_set(rng, states):
    members = rng.sample(sorted(states), len(states))
    return rng.choice(("{%s}", "%s")) % rng.choice((", ", " ", "")).join(members) if members else "∅"


def subsets(machine, slip=lambda states, letter, reached: reached):
    def successor(states, letter):
        return slip(states, letter, machine.closed(machine.after(states, letter)))

    return explored(machine.closed(machine.initial), successor)


def reachable(machine):
    return list(explored(*machine.initial, machine.step))


def refined(machine, classes):
    def where(state):
        return next(rank for rank, members in enumerate(classes) if state in members)

    groups = {}
    for state in (state for members in classes for state in members):
        groups.setdefault((where(state), *(where(machine.step(state, each)) for each in LETTERS)), []).append(state)
    return list(groups.values())


def rounds(machine, first=None):
    states = reachable(machine)
    sides = ([state for state in states if (state in machine.final) == is_final] for is_final in (True, False))
    found = [first or list(filter(None, sides))]
    while len(following := refined(machine, found[-1])) > len(found[-1]):
        found.append(following)
    return found


def written_classes(classes, sink):
    """With no name for the sink, it is left out."""
    named = (list(filter(None, (state or sink for state in members))) for members in classes)
    return " | ".join(" ".join(members) for members in named if members)


def merged(machine, classes):
    name = {state: f"c{rank}" for rank, members in enumerate(classes) for state in members}
    moves = {(name[each[0]], letter, name[machine.step(each[0], letter)]) for each in classes for letter in LETTERS}
    ends = ({name[state] for state in states if state in name} for states in machine[2:])
    return Machine(sorted(set(name.values())), moves, *ends)


def pair_rows(machine, classes):
    states = [state for state in machine.states if state in reachable(machine)]
    together = {frozenset(pair) for members in classes for pair in combinations(members, 2)}
    return [[q, *({p, q} not in together for p in states[:rank])] for rank, q in enumerate(states) if rank]


def without_epsilon(machine, closures):
    moves = {
        (state, letter, target)
        for state in machine.states
        for letter in LETTERS
        for target in machine.after(closures[state], letter)
    }
    return machine._replace(moves=moves, final={state for state in machine.states if closures[state] & machine.final})


class Pattern(NamedTuple):
    """An expression, with its sets of positions."""

    text: str
    is_nullable: bool
    first: set
    last: set
    pairs: set


def random_pattern(rng, letters, size):
    """`letters` gains the letter of each position."""
    if size == 1:
        letters.append(rng.choice(LETTERS))
        made = Pattern(letters[-1], False, {len(letters)}, {len(letters)}, set())
    else:
        cut = rng.randrange(1, size)
        e, f = random_pattern(rng, letters, cut), random_pattern(rng, letters, size - cut)
        if rng.random() < 0.4:
            made = Pattern(f"({e.text}|{f.text})", *(one | other for one, other in zip(e[1:], f[1:], strict=True)))
        else:
            first, last = e.first | f.first if e.is_nullable else e.first, e.last | f.last if f.is_nullable else f.last
            pairs = e.pairs | f.pairs | {(p, q) for p in e.last for q in f.first}
            made = Pattern(e.text + f.text, e.is_nullable and f.is_nullable, first, last, pairs)
    if rng.random() < 0.3:
        loops = {(p, q) for p in made.last for q in made.first}
        return made._replace(text=f"({made.text})*", is_nullable=True, pairs=made.pairs | loops)
    return made


def position_machine(pattern, letters):
    moves = {(f"p{p}", letters[q - 1], f"p{q}") for p, q in pattern.pairs | {(0, q) for q in pattern.first}}
    final = {f"p{p}" for p in pattern.last | ({0} if pattern.is_nullable else set())}
    return Machine([f"p{p}" for p in range(len(letters) + 1)], moves, {"p0"}, final)


def expression_of(machine):
    """By Kleene's recurrence, with no simplification. None is the empty language."""

    def either(*parts):
        kept = list(dict.fromkeys(part for part in parts if part))
        return f"({'|'.join(kept)})" if kept else None

    label = {}
    links = [("in", "", state) for state in machine.initial] + [(state, "", "out") for state in machine.final]
    for source, letter, target in sorted([*machine.moves, *links]):
        label[source, target] = either(label.get((source, target)), letter or "ε")
    for state in machine.states:
        loop = f"{label.pop((state, state))}*" if (state, state) in label else ""
        entering = {p: label.pop((p, q)) for p, q in list(label) if q == state}
        leaving = {q: label.pop((p, q)) for p, q in list(label) if p == state}
        for p, before in entering.items():
            for q, after in leaving.items():
                label[p, q] = either(label.get((p, q)), before + loop + after)
    return label.get(("in", "out"), "∅")
