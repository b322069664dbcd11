"""How to write a regular expression."""

from ...document import _
from ..help import HelpExample, HelpSection

SECTIONS = (
    HelpSection(
        _("Union, concatenation and repetition"),
        _(
            "Union is |, + or ∪. Concatenation is nothing, a blank or a dot. A star repeats any number of times, a "
            "raised plus at least once, and ? at most once. A power repeats so many times. The empty word is ε, λ or "
            "eps, and the empty language ∅."
        ),
        (
            HelpExample("(a|b)*abb", "(a|b)*abb", "babb"),
            HelpExample("L = a.(b + eps).c*", "a(b + ε)c*", "acc"),
            HelpExample("(ab)^2 c^+ d{1,3}", "(ab)(ab)c⁺dd?d?", "ababcdd"),
            HelpExample("$(0 \\cup 11)^\\ast$", "(0|11)*", "0110"),
        ),
    ),
    HelpSection(
        _("The two meanings of +"),
        _(
            "Between two operands, + is a union. It repeats if it is raised, if no operand follows it, or if the text "
            "has |, ? or a class. The line under the editor says which was taken, and offers the other."
        ),
        (
            HelpExample("(a+b)*c", "(a + b)*c", "abc"),
            HelpExample("a+b|c+", "a⁺b|c⁺", "aab"),
            HelpExample("a^+ + b", "a⁺ + b", "aaa"),
        ),
    ),
    HelpSection(
        _("Alphabets, sets and names"),
        _(
            "Σ is any letter of the alphabet, which is declared before or after the expression. Braces hold a set of "
            "words. A name that the text defines stands for its expression."
        ),
        (
            HelpExample("Σ = {a, b}\nΣ*aΣ", "[ab]*a[ab]", "bab"),
            HelpExample("a* sur {a, b}", "Σ = {a, b}\na*", "aa"),
            HelpExample("{a, bb}*{c, ε}", "(a|bb)*(c|ε)", "abbc"),
            HelpExample("aTa avec T = b|cc", "a(b|cc)a", "acca"),
        ),
    ),
    HelpSection(
        _("Classes, and signs as letters"),
        _(
            "Square brackets hold a class: any one of its letters, or any other if it starts with ^. Beside classes, "
            "a dot is any letter. A backslash makes a letter of a sign, and quotes make one letter of several "
            "characters. Write ␣ for a blank."
        ),
        (
            HelpExample("[+-]?[0-9]+(\\.[0-9]+)?", "[+\\-]?[0-9]⁺(\\.[0-9]⁺)?", "-3.5"),
            HelpExample("[[:lower:]]+(␣[a-z]+)*", "[a-z]⁺(␣[a-z]⁺)*", "to be"),
            HelpExample("'id'(\\+'id')*", "'id'(\\+'id')*", "id+id"),
        ),
    ),
)
