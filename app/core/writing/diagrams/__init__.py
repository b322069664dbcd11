"""Write an automaton for another program, a module for each. `reading.diagrams` reads every such file back."""

TIKZ_LIBRARIES = r"\usetikzlibrary{automata,shapes.geometric}"
