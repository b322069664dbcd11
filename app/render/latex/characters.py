"""Escape any character for pdflatex: as itself, as a command, or else as its code point in a frame."""

from __future__ import annotations

import re
import unicodedata

from ...core.cache import MB, cache_within
from ..spans import visible


def _pairs(table: str) -> dict[str, str]:
    return {entry[0]: entry[1:] for entry in table.split()}


# Brackets and stars are braced: after `\\` or `\item` they would be taken for arguments.
_TEXT = _pairs(r"""
    #\# $\$ %\% &\& _\_ {\{ }\} \\textbackslash{} ~\textasciitilde{} ^\textasciicircum{} <\textless{} >\textgreater{}
    |\textbar{} "\textquotedbl{} '\textquotesingle{} `\textasciigrave{} [{[} ]{]} *{*} …\dots{} €\texteuro{}
    ‘\textquoteleft{} ’’ “\textquotedblleft{} ”\textquotedblright{} –\textendash{} —\textemdash{} ─\textemdash{}
    ␣\textvisiblespace{} •\textbullet{} †\dag{} ‡\ddag{} ‹\guilsinglleft{} ›\guilsinglright{} ‑\mbox{-} ‐-{}
    ⚠\textbf{(!)}
""") | {"\N{NO-BREAK SPACE}": "~", "\N{NARROW NO-BREAK SPACE}": "~", "\N{THIN SPACE}": r"\,"}
_MATH = _pairs(r"""
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda
    μ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I} Κ\mathrm{K}
    Λ\Lambda Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X}
    Ψ\Psi Ω\Omega ɛ\varepsilon
    →\rightarrow ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↑\uparrow ↓\downarrow
    ⟶\longrightarrow ⟹\Longrightarrow ⟺\Longleftrightarrow ↦\mapsto ⇝\rightsquigarrow ↶\curvearrowleft
    ⇑\Uparrow ⇓\Downarrow ↗\nearrow ↘\searrow ↖\nwarrow ↙\swarrow ⇏\nRightarrow
    ∅\emptyset ∈\in ∉\notin ∋\ni ∪\cup ∩\cap ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ⊊\subsetneq ∖\setminus
    ≠\neq ≤\leq ≥\geq ⩽\leqslant ⩾\geqslant ≡\equiv ≈\approx ∼\sim ≃\simeq ≺\prec ≻\succ ⋖\lessdot ⋗\gtrdot ≐\doteq
    ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists ⊤\top ⊥\bot ⊢\vdash ⊣\dashv ⊨\models ∞\infty ∂\partial ∇\nabla √\surd
    ∑\sum ∏\prod ∫\int ⊕\oplus ⊖\ominus ⊗\otimes ⊙\odot ∘\circ ∙\bullet ⋅\cdot ⋯\cdots ⋮\vdots ∗\ast ⋆\star −- ∣\mid
    ‖\| ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ′{}' ″{}'' ♯\sharp ♭\flat ℓ\ell ℵ\aleph
    ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} □\square ■\blacksquare ◇\Diamond ◊\lozenge △\triangle
    ▷\triangleright ◁\triangleleft ▶\blacktriangleright ◀\blacktriangleleft ●\bullet ○\circ ★\bigstar
    ♠\spadesuit ♣\clubsuit ♡\heartsuit ♢\diamondsuit ✓\checkmark ✗\times
""")
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328\u0331",
                    "`'^~=u.\"rHvdckb", strict=True))  # fmt: skip
_NOT_IN_T1 = "\N{SOFT HYPHEN}ĦħĲĳĸĿŀŉŦŧſ"
_SCRIPTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}
_LIGATURE = re.compile(r"([-,’])(?=\1)")
_UNBROKEN = re.compile(r"[^ ]{24,}")


@cache_within(1 * MB)
def escape(text: str) -> str:
    text = visible(unicodedata.normalize("NFC", text))
    # A very long name may be cut at the end of a line. The line feed marks where: `visible` has left none.
    text = _UNBROKEN.sub(lambda long: "\n".join(re.findall(".{1,6}", long[0])), text)
    written = _LIGATURE.sub(r"\1{}", "".join(map(_character, text)))
    return written.replace("\n", r"\allowbreak{}")


def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if character in _MATH:
        return f"${_MATH[character]}$"
    if character < "\u017f" and character not in _NOT_IN_T1:
        return character
    kind, *codes = unicodedata.decomposition(character).split() or [""]
    if kind in _SCRIPTS:
        return f"\\{_SCRIPTS[kind]}{{{''.join(_character(chr(int(code, 16))) for code in codes)}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if len(marks) == 1 and marks[0] in _ACCENTS and (base.isascii() and base.isalpha()):
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    if marks == ["\N{COMBINING ACUTE ACCENT}"] and base in _MATH:
        return rf"$\acute{{{_MATH[base]}}}$"
    return rf"\fbox{{\tiny U+{ord(character):04X}}}"
