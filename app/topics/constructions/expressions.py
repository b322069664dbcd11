"""The constructions between expressions and automata."""

from __future__ import annotations

from .arden import ARDEN
from .eliminating import ELIMINATE
from .glushkov import GLUSHKOV
from .residuals import RESIDUALS
from .thompson import THOMPSON

CONSTRUCTIONS = (THOMPSON, GLUSHKOV, RESIDUALS, ELIMINATE, ARDEN)
