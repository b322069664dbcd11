"""Random automata, and the ways that courses print them. Nothing here comes from the reader or from the writer."""

import csv
import io
from typing import NamedTuple

NAMES = [
    ["0", "1", "2", "3", "4"],
    ["1", "2", "3", "4", "5"],
    ["q0", "q1", "q2", "q3", "q10"],
    ["A", "B", "E", "S", "F"],
    ["p", "q", "r", "s", "p'"],
    ["E1", "E2", "S1", "S2", "E3"],
    ["{1}", "{1,2}", "{2,3}", "{1,2,3}", "{3}"],
    ["(p,1)", "(p,2)", "(q,1)", "(q,2)", "(r,1)"],
    ["pair", "impair", "zero", "vu", "puits"],
]
ALPHABETS = [["a"], ["a", "b"], ["x", "y", "z"], ["0", "1"], ["a", "b", ""], ["c", "d"]]


class Sample(NamedTuple):
    states: list
    letters: list  # "" is ε
    initial: set
    final: set
    steps: set

    def targets(self, state, letter):
        return [each for each in self.states if (state, letter, each) in self.steps]


def sample(chance):
    """Each state is left and entered, and each letter is read."""
    states, letters = chance.choice(NAMES)[: chance.randint(3, 5)], chance.choice(ALPHABETS)
    steps = {(p, chance.choice(letters), q) for p, q in zip(states, [*states[1:], states[0]], strict=True)}
    steps |= {(chance.choice(states), letter, chance.choice(states)) for letter in letters * chance.randint(1, 3)}
    ends = (set(chance.sample(states, chance.randint(1, 2))) for _ in range(2))
    return Sample(states, letters, *ends, steps)


def _set(names):
    return "{" + ", ".join(sorted(names)) + "}"


def sentences(chance, it):
    initial, final = (sorted(each) for each in (it.initial, it.final))
    many = len(initial) > 1, len(final) > 1
    fr, en = ([word.join(each) for each in (initial, final)] for word in (" et ", " and "))
    return chance.choice(
        [
            f"I = {_set(initial)}, F = {_set(final)}",
            f"initial: {', '.join(initial)}\nfinal: {', '.join(final)}",
            f"Entrées : {fr[0]} ; sorties : {fr[1]}.",
            f"{'Les états initiaux sont' if many[0] else 'L’état initial est'} {fr[0]}. "
            f"{'Les états terminaux sont' if many[1] else 'Le seul état acceptant est'} {fr[1]}.",
            f"{fr[0]} {'sont initiaux' if many[0] else 'est initial'} ; "
            f"{fr[1]} {'sont finals' if many[1] else 'est final'}",
            f"The start {'states are' if many[0] else 'state is'} {en[0]} "
            f"and the set of accepting states is {_set(final)}.",
            f"avec pour états initiaux {fr[0]} et pour états finaux {fr[1]}",
        ]
    )


def _marks(chance, it):
    """The cells that head each row, and whether they give the initial and the final states."""
    enter, leave, both = chance.choice(
        [
            ("→", "←", "↔"),
            ("->", "*", "->*"),
            (">", "*", ">*"),
            ("→", "*", "* →"),
            ("(initial)", "(final)", "(initial, final)"),
        ]
    )
    marks = [["", enter, leave, both][(each in it.initial) + 2 * (each in it.final)] for each in it.states]
    where = chance.choice(["before", "glued", "column", "letters", "none", "after"])
    if where == "letters":
        return [
            [["", "E", "S", "E/S"][(each in it.initial) + 2 * (each in it.final)], each] for each in it.states
        ], True
    if where == "none":
        return [[each] for each in it.states], False
    if where == "after" and enter[0] == "(":
        return [[f"{each} {mark}".strip()] for mark, each in zip(marks, it.states, strict=True)], True
    gap = "" if where == "glued" and enter[0] != "(" else " "
    pairs = zip(marks, it.states, strict=True)
    return [[mark, each] if where == "column" else [f"{mark}{gap}{each}".strip()] for mark, each in pairs], True


def _latex(cell):
    signs = {"→": r"\to ", "←": r"\leftarrow ", "↔": r"\leftrightarrow ", "ε": r"\varepsilon", "∅": r"\emptyset"}
    cell = "".join((signs | {"{": r"\{", "}": r"\}", "δ": r"\delta"}).get(each, each) for each in cell)
    return f"${cell}$" if "\\" in cell else cell


def _csv(rows, separator):
    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(rows)
    return file.getvalue()


def _aligned(rows, pad, between):
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [between.join(map(pad, row, widths)) for row in rows]


def _boxed(rows):
    lines = [f"| {line} |" for line in _aligned(rows, str.center, " | ")]
    rule = "".join("+" if each == "|" else "-" for each in lines[0])
    return "\n".join([rule, lines[0], rule, *lines[1:], rule])


LAYOUTS = {
    "spaces": lambda rows: "\n".join(" ".join(filter(None, row)) for row in rows),
    "aligned": lambda rows: "\n".join(line.rstrip() for line in _aligned(rows, str.ljust, "   ")),
    "centred": lambda rows: "\n".join(_aligned(rows, str.center, "    ")),
    "tabs": lambda rows: "\n".join("\t".join(row) for row in rows),
    "trimmed tabs": lambda rows: "\n\n".join("\t".join(row).rstrip() for row in rows),
    "markdown": lambda rows: "\n".join(
        f"| {' | '.join(row)} |" for row in [rows[0], [":-:"] * len(rows[0]), *rows[1:]]
    ),
    "bars": lambda rows: "\n".join(_aligned(rows, str.rjust, " | ")),
    "box": _boxed,
    "tabular": lambda rows: (
        "\\begin{tabular}{c|cc}\n"
        + " \\\\ \\hline\n".join(" & ".join(map(_latex, row)) for row in rows)
        + "\n\\end{tabular}"
    ),
    "commas": lambda rows: _csv(rows, ","),
    "semicolons": lambda rows: _csv(rows, ";"),
}


def table(chance, it, layout):
    nothing = chance.choice(["-", "–", "/", "∅", *([] if layout == "spaces" else ["", ""])])
    listed = chance.choice([",".join, ", ".join, _set])

    def cell(state, letter):
        return listed(it.targets(state, letter)) if it.targets(state, letter) else nothing

    heads, is_marked = _marks(chance, it)
    letters = [each or "ε" for each in it.letters]
    corner = chance.choice(["", "δ", "État", "State"])
    if not is_marked and set(letters).isdisjoint(it.states) and chance.random() < 0.5:
        rows = [
            [shown, *(cell(each, letter) for each in it.states)]
            for shown, letter in zip(letters, it.letters, strict=True)
        ]
        rows = [[corner, *it.states], *rows]
    else:
        rows = [
            [*head, *(cell(each, letter) for letter in it.letters)] for head, each in zip(heads, it.states, strict=True)
        ]
        rows = [[*[""] * (len(heads[0]) - 1), corner, *letters], *rows]
    parts = [LAYOUTS[layout](rows), *([] if is_marked else [sentences(chance, it)])]
    return "\n".join(parts[:: chance.choice([1, -1])])


def _steps(it):
    return [(p, letter or "ε", q) for p, letter, q in sorted(it.steps)]


def rules(chance, it):
    own = [
        f"δ({p}, {a or 'ε'}) = {_set(it.targets(p, a)) if it.targets(p, a) else '∅'}"
        for p in it.states
        for a in it.letters
    ]
    return chance.choice(["\n", " ; ", ", ", "    "]).join(own) + ".\n" + sentences(chance, it)


def arrows(chance, it):
    arrow = chance.choice([" -{}-> ", " --{}--> ", " —{}→ "])
    text, last = "", None
    for p, letter, q in _steps(it):
        text += ("" if p == last else f"\n{p}") + arrow.format(letter) + q
        last = q
    return sentences(chance, it) + text


def rows_of_transitions(chance, it):
    order = chance.choice([(0, 1, 2), (1, 0, 2), (0, 2, 1)])
    rows = [[row[at] for at in order] for row in [("départ", "lettre", "arrivée"), *_steps(it)]]
    return LAYOUTS[chance.choice(list(LAYOUTS))](rows) + "\n" + sentences(chance, it)


def five_tuple(chance, it):
    letters = [each for each in it.letters if each]
    order = chance.choice([(0, 1, 2), (1, 0, 2)]) if set(letters).isdisjoint(it.states) else (0, 1, 2)
    triples = "{" + ", ".join(f"({', '.join(step[at] for at in order)})" for step in _steps(it)) + "}"
    names = chance.choice(["Q Σ δ I F", "Q A E I T", "Q X Δ D F"]).split()
    values = dict(zip(names, [_set(it.states), _set(letters), triples, _set(it.initial), _set(it.final)], strict=True))
    names = [names[at] for at in chance.choice([(0, 1, 2, 3, 4), (1, 0, 3, 4, 2), (0, 1, 3, 2, 4), (1, 0, 2, 3, 4)])]
    if chance.random() < 0.5:
        return f"M = ({', '.join(values[name] for name in names)})"
    defined = [f"{name} = {values[name]}" for name in chance.sample(names, 5)]
    return f"Soit M = ({', '.join(names)}) avec " + chance.choice([", ", " et ", "\n", " ;\n"]).join(defined) + "."
