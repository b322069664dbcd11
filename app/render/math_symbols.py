"""The symbols that a formula may hold: each TeX command with its character. All are in LaTeX with amssymb."""

from __future__ import annotations


def _table(entries: str) -> dict[str, str]:
    """Each entry is a character, then the names of its commands. The first is the one that the character means."""
    return {f"\\{name}": entry[0] for entry in entries.split() for name in entry[1:].split(",")}


LETTERS = _table("""
    αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi
    ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ℓell ıimath ȷjmath
""")
ORDINARY = _table(r"""
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∅emptyset,varnothing ∞infty ∀forall ∃exists
    ∄nexists ¬neg,lnot ⊤top ⊥bot ∂partial ∇nabla ℵaleph ℘wp ′prime ♯sharp ♭flat ♮natural □square,Box ■blacksquare
    ◇Diamond ◊lozenge △triangle ★bigstar ♠spadesuit ♣clubsuit ♡heartsuit ♢diamondsuit ✓checkmark ∁complement
    …ldots,dots,dotsc ⋯cdots,dotsb ⋮vdots ⋱ddots \backslash |vert ‖Vert,| $$ ## %% && __
""")
OPERATORS = _table("""
    ∪cup ∩cap ∖setminus,smallsetminus ⊎uplus ⊔sqcup ⊓sqcap ∧wedge,land ∨vee,lor ×times ÷div ±pm ∓mp ⋅cdot ∘circ ∙bullet
    ∗ast ⋆star ⋄diamond ⊕oplus ⊖ominus ⊗otimes ⊙odot †dagger ‡ddagger ◁triangleleft ▷triangleright ⨿amalg
""")
RELATIONS = _table("""
    →rightarrow,to ←leftarrow,gets ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ⟶longrightarrow
    ⟵longleftarrow ⟷longleftrightarrow ⟹Longrightarrow,implies ⟸Longleftarrow,impliedby ⟺Longleftrightarrow,iff ↦mapsto
    ⟼longmapsto ↪hookrightarrow ↩hookleftarrow ⇝rightsquigarrow,leadsto ↠twoheadrightarrow ⇀rightharpoonup ↑uparrow
    ↓downarrow ↕updownarrow ⇑Uparrow ⇓Downarrow ↗nearrow ↘searrow ↖nwarrow ↙swarrow ↛nrightarrow ⇏nRightarrow
    ∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊊subsetneq ⊋supsetneq ⊈nsubseteq ⊉nsupseteq ⊏sqsubset ⊐sqsupset
    ⊑sqsubseteq ⊒sqsupseteq ≠neq,ne ≤leq,le ≥geq,ge ⩽leqslant ⩾geqslant ≰nleq ≱ngeq ≪ll ≫gg ≡equiv ≈approx ∼sim ≁nsim
    ≃simeq ≅cong ≜triangleq ≐doteq ∝propto ≺prec ≻succ ⪯preceq ⪰succeq ⋖lessdot ⋗gtrdot ⊢vdash ⊣dashv ⊬nvdash
    ⊨models,vDash ⊩Vdash ∣mid ∤nmid ∥parallel ⟂perp ⋈bowtie
""")
BRACKETS = _table("""
    {{,lbrace }},rbrace [lbrack ]rbrack ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil |lvert,rvert ‖lVert,rVert
""")
LARGE = _table("∑sum ∏prod ∫int ⋃bigcup ⋂bigcap ⋁bigvee ⋀bigwedge ⨁bigoplus ⨂bigotimes ⨄biguplus ⨆bigsqcup")
SYMBOLS = LETTERS | ORDINARY | OPERATORS | RELATIONS | BRACKETS | LARGE

LIMITS = (r"\min", r"\max", r"\sup", r"\inf", r"\lim", r"\gcd", r"\det")  # their index goes below, in a display
FUNCTIONS = (*LIMITS, r"\log", r"\ln", r"\lg", r"\exp", r"\sin", r"\cos", r"\tan", r"\deg", r"\dim", r"\ker", r"\arg")
# In ems.
SPACES = {
    r"\,": 0.167,
    r"\:": 0.222,
    r"\;": 0.278,
    "\\ ": 0.333,
    "~": 0.333,
    r"\quad": 1,
    r"\qquad": 2,
    r"\!": 0,
}
SIZES = {
    f"\\{name}{side}": ems
    for name, ems in (("big", 1.2), ("Big", 1.8), ("bigg", 2.4), ("Bigg", 3))
    for side in ("", "l", "r", "m")
}
# The columns of each, and the brackets around it. Those of an array are given with it.
ENVIRONMENTS = {
    "array": ("", ".", "."),
    "cases": ("ll", r"\{", "."),
    "aligned": ("rl" * 5, ".", "."),
    "gathered": ("c", ".", "."),
    "matrix": ("c" * 10, ".", "."),
    "pmatrix": ("c" * 10, "(", ")"),
    "bmatrix": ("c" * 10, "[", "]"),
    "Bmatrix": ("c" * 10, r"\{", r"\}"),
    "vmatrix": ("c" * 10, "|", "|"),
}
