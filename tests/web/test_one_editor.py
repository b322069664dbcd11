"""With no script, a text opens as its own subject, and a result becomes the subject. Nothing is lost on the way."""

import io

import pytest

from app.cli import main
from app.examples import first_example

from ..support.pages import form, links, press, submit, view, visible

GRAMMAR = "S → A a b | c S\nA → a | ε"
REGEX = "(a|b)*abb"
AUTOMATON = "initial: p\nfinal: q\np a q\np a p"
POSITIONS = "p:0,0;q:130,-40"
DOT = 'digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label="a"]; }'


def texts(page):
    return [form(page).get(name, "") for name in ("subject", "grammar", "regex", "automaton")]


def upload(client, page, content, name="any.txt"):
    return submit(client, page, file=(io.BytesIO(content.encode()), name))


@pytest.mark.parametrize(("subject", "text"), [("regex", REGEX), ("automaton", AUTOMATON), ("automaton", DOT)])
@pytest.mark.parametrize("is_file", [False, True])
def test_a_text_opens_as_its_subject_and_the_grammar_keeps_its_choices(client, subject, text, is_file):
    page = view(client, grammar=GRAMMAR, settle="4:a", lang="en")
    page = upload(client, page, text) if is_file else submit(client, page, grammar=text)
    fields = form(page)
    assert (fields["subject"], fields[subject], fields["grammar"], fields["settle"]) == (subject, text, GRAMMAR, "4:a")
    assert "Opened under" in visible(page) and "It replaces" not in visible(page)
    assert 'role="alert"' not in page and "guess" not in links(page)["Link"]


def test_a_text_that_is_replaced_out_of_sight_is_named_and_comes_back(client):
    page = submit(client, view(client, subject="grammar", grammar=GRAMMAR, regex="c*", lang="en"), grammar=REGEX)
    assert "It replaces the text" in visible(page)
    assert texts(press(client, page, "↶ Undo")) == ["grammar", GRAMMAR, "c*", ""]


def test_the_switch_overrules_a_guess_and_that_holds(client):
    page = submit(client, view(client, subject="grammar", grammar=GRAMMAR, regex="c*", lang="en"), grammar=REGEX)
    page = press(client, submit(client, page, word="ab"), "Grammar")
    assert texts(page) == ["grammar", REGEX, "c*", ""]
    assert texts(submit(client, page, grammar=f"{REGEX}a")) == ["grammar", f"{REGEX}a", "c*", ""]
    assert texts(press(client, page, "↶ Undo")) == ["regex", GRAMMAR, REGEX, ""]


@pytest.mark.parametrize("accepting", [{"regex": f"{REGEX}a"}, {"tab": "thompson"}])
def test_once_a_guess_is_worked_with_the_switch_only_switches(client, accepting):
    page = submit(client, submit(client, view(client, grammar=GRAMMAR, lang="en"), grammar=REGEX), **accepting)
    assert "Opened under" not in visible(page)
    assert texts(press(client, page, "Grammar")) == ["grammar", GRAMMAR, accepting.get("regex", REGEX), ""]


@pytest.mark.parametrize("example", ["grammar", "regex", "automaton"])
@pytest.mark.parametrize("text", [GRAMMAR, "c*(d|e)", AUTOMATON])
def test_the_word_of_an_example_goes_with_it_and_the_users_own_stays(client, example, text):
    page = view(client, **first_example(example).fields())
    for after in (submit(client, page, **{example: text}), upload(client, page, text)):
        assert not form(after).get("word") and not form(after).get("words")
    assert form(submit(client, page, word="cd", **{example: text}))["word"] == "cd"


def test_the_word_of_an_example_outlives_an_edit_but_not_a_change_of_subject(client):
    fields = first_example("grammar").fields()
    assert form(submit(client, view(client, **fields), grammar=f"{fields['grammar']}\nF → x"))["word"] == fields["word"]
    page = view(client, automaton=AUTOMATON, word=fields["word"])
    assert not form(submit(client, page, automaton="(a|b)*ab")).get("word")
    page = view(client, **first_example("regex").fields())
    assert not form(submit(client, page, regex="(a|b)*ab", edit="pasted")).get("word")


@pytest.mark.parametrize("edit", ["", "c"])
def test_each_switch_gives_an_example_its_word_and_leaves_the_users_own(client, edit):
    page = view(client, lang="en", **first_example("regex").fields())
    page = press(client, submit(client, page, regex=form(page)["regex"] + edit), "Automaton")
    assert (form(page)["word"], form(page).get("words", "")) == ("10101", "")
    assert form(press(client, page, "Regular expression")).get("word", "") == ("" if edit else "ababb")
    assert form(press(client, submit(client, page, word="11"), "Grammar"))["word"] == "11"
    assert not form(press(client, submit(client, page, grammar=GRAMMAR), "Grammar")).get("word")


def test_a_limit_that_a_tab_meets_is_told_among_the_results(client):
    page = view(client, regex="(a|b)*a(a|b)^15", tab="determinise", lang="en")
    assert page.index('id="faults"') < page.index('data-code="limit"') < page.index('id="document"')


def test_neither_typing_nor_a_link_changes_the_subject(client):
    assert texts(submit(client, view(client, grammar=GRAMMAR), grammar=REGEX, edit=""))[1] == REGEX
    assert texts(view(client, grammar=REGEX))[1] == REGEX


def test_a_result_of_another_kind_becomes_the_subject_and_can_be_undone(client):
    page = view(
        client, subject="automaton", automaton=AUTOMATON, grammar=GRAMMAR, settle="4:a", tab="to-grammar", lang="en"
    )
    page = press(client, page, "Use this result")
    assert form(page)["grammar"] != GRAMMAR and form(page)["automaton"] == AUTOMATON and "settle" not in form(page)
    assert "It replaces the text" in visible(page)
    page = press(client, page, "↶ Undo")
    assert texts(page) == ["automaton", GRAMMAR, "", AUTOMATON] and form(page)["settle"] == "4:a"


def test_positions_last_as_long_as_their_automaton_and_go_without_a_word(client):
    page = view(client, automaton=AUTOMATON, positions=POSITIONS, tab="determinise", lang="en")
    assert "Forget my reading choices" not in visible(page)
    file = client.post("/automaton.txt", data=form(page)).text
    kept = [
        submit(client, page, automaton=f"{AUTOMATON}\nq b r"),
        submit(client, page, "/?action=reformat"),
        submit(client, page, automaton="states: p, q", edit="drawn"),
        upload(client, view(client), file),
        press(client, press(client, page, "Use this result"), "↶ Undo"),
    ]
    assert [form(each).get("positions") for each in kept] == [POSITIONS] * len(kept)
    for other in (submit(client, page, automaton="-> q\nq z q"), press(client, page, "Use this result")):
        assert "positions" not in form(other) and "Dropped" not in visible(other)


def test_a_large_automaton_is_left_to_its_text(client):
    def answer(states):
        return client.post("/drawing?lang=en", data={"automaton": "\n".join(f"{n} a 0" for n in range(states))}).json

    assert len(answer(50)["model"]["states"]) == 50
    assert "edited as text" in answer(51)["obstacle"]


def test_a_table_of_many_states_and_letters_does_not_swell_every_page(client):
    text = "\n".join(f"{n} x{n} {n + 1}" for n in range(300))
    page = client.post("/", data={"automaton": text, "tab": "list", "lang": "en"}).text
    assert "too large to show here" in page and len(page) < 150_000


@pytest.mark.parametrize(
    ("subject", "text"), [("grammar", GRAMMAR), ("regex", REGEX), ("automaton", AUTOMATON), ("automaton", DOT)]
)
@pytest.mark.parametrize("command", ["read", "language"])
def test_a_command_takes_its_file_as_the_subject_that_it_is(tmp_path, capsys, command, subject, text):
    (tmp_path / "any").write_text(text, encoding="utf-8")
    assert main([command, str(tmp_path / "any"), "--json"]) == 0
    from_file = capsys.readouterr().out
    assert main([command, f"--{subject}", text, "--json"]) == 0
    assert from_file == capsys.readouterr().out
