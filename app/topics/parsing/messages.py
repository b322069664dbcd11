"""What can be wrong with a request to parse."""

from __future__ import annotations

from ...document import _

PROBLEMS = {
    "not-chomsky": _(
        "CYK needs Chomsky normal form, in which every rule is A → B C or A → a. The rule {rule} is neither."
    ),
}
