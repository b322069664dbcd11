"""What can be wrong with a term."""

from ...document import Message, _

PROBLEMS: dict[str, Message] = {
    "term-empty": _("The expression is empty."),
    "term-character": _("{text} has no meaning in a term."),
    "term-operand": _("A number, a variable or a bracket is missing before {text}."),
    "term-operator": _("An operator is missing before {text}. A product is written with *, as in 2 * x."),
    "term-unfinished": _("The expression ends too soon, after {text}."),
    "term-unclosed": _("The bracket {text} is never closed."),
    "term-unopened": _("The bracket {text} matches no opening one."),
    "term-argument": _("The function {text} takes its argument in brackets."),
    "term-function": _(
        "{text} is not a known function: these are sin, cos, tan, exp, ln and sqrt. For a product, add a *."
    ),
    "term-comparisons": _("{text} follows another comparison. Join the two with “and”, or add brackets."),
    "term-division-by-zero": _("{text} divides by zero."),
    "term-outside-domain": _("{text} is not defined in the real numbers, for these values."),
    "term-needs-number": _("In {text}, a boolean stands where a number should."),
    "term-needs-boolean": _("In {text}, a number stands where a boolean should. Write true or false."),
    "term-no-derivative": _("A term that holds {text} has no derivative."),
    "term-name": _("{text} cannot be the name of a variable."),
    "term-bindings": _("Write the variables as in x = 2, y = 1/3, p = true."),
    "term-bound-twice": _("The variable {text} is given two values."),
    "term-bad-value": _("The value of {text} must be a number, such as 2, 0.5 or 1/3, or else true or false."),
}
