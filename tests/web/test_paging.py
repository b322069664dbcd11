"""Large tables: whole up to a few hundred rows, then paged, and filtered by symbol or state."""

import csv
import io
import re

import pytest

from app.render import paging

from ..support.pages import press, submit, table, view, visible


def levels(count):
    """Operators on `count` levels: three states a level."""
    rules = [f"E{n} → E{n} 'op{n}' E{n + 1} | E{n + 1}" for n in range(count)]
    return "\n".join([*rules, f"E{count} → '(' E0 ')' | 'id'"])


@pytest.fixture
def small_pages(monkeypatch):
    for name, value in {"WHOLE_ROWS": 20, "ROWS_A_PAGE": 10, "WHOLE_COLUMNS": 10, "COLUMNS_A_PAGE": 6}.items():
        monkeypatch.setattr(paging, name, value)


def open_table(client, count, **fields):
    return client.post("/", data={"grammar": levels(count), "tab": "lr-table", "lang": "en"} | fields).text


def downloaded(client, count):
    file = client.post("/export/lr-table/lr-table.csv", data={"grammar": levels(count), "lang": "en"}).text
    return list(csv.reader(io.StringIO(file.removeprefix("\ufeff"))))


def test_a_table_of_a_few_hundred_rows_is_whole_and_no_cell_repeats_the_grammar(client):
    page = open_table(client, 60)
    assert table(page, "lr-table") == downloaded(client, 60)
    assert len(table(page, "lr-table")) > 180
    assert "grammar=" not in re.search(r'data-name="lr-table".*?</table>', page, re.DOTALL)[0]


def test_the_pages_of_a_larger_table_hold_every_cell(client, small_pages):
    whole, seen = downloaded(client, 6), {}
    for down in range(1, 4):
        for across in range(1, 4):
            fields = {"lr-table.page": str(down), "lr-table.column_page": str(across)}
            header, *rows = table(open_table(client, 6, **fields), "lr-table")
            assert len(rows) <= 10
            assert len(header) <= 7
            seen |= {(row[0], name): cell for row in rows for name, cell in zip(header, row, strict=True)}
    assert seen == {(row[0], name): cell for row in whole[1:] for name, cell in zip(whole[0], row, strict=True)}


def test_a_cell_is_explained_with_no_script_and_its_page_stays(client):
    page = open_table(client, 135, **{"lr-table.page": "2"})
    assert "Rows 101 to 200 of 411" in visible(page)
    answer = press(client, page, next(cell for cell in table(page, "lr-table")[1][1:] if cell))
    assert "Rows 101 to 200 of 411" in visible(answer)
    assert "The cell ACTION[100," in visible(answer)


@pytest.mark.parametrize(
    ("typed", "states", "columns"),
    [
        ("3, I5", ["3", "5"], None),
        ("10-12", ["10", "11", "12"], None),
        ("0 id E0", ["0"], ["id", "E0"]),
        ("nothing", [], None),
    ],
)
def test_a_filter_by_state_or_symbol(client, typed, states, columns):
    whole = downloaded(client, 12)
    header, *rows = table(submit(client, open_table(client, 12), **{"lr-table.filter": typed}), "lr-table")
    assert ([row[0] for row in rows], header[1:]) == (states, columns or whole[0][1:])
    assert rows == [[whole[int(state) + 1][whole[0].index(name)] for name in header] for state in states]


def test_a_symbol_alone_keeps_the_rows_that_have_something_under_it(client):
    whole = downloaded(client, 12)
    at = whole[0].index("E3")
    shown = table(open_table(client, 12, **{"lr-table.filter": "E3"}), "lr-table")
    assert shown == [[row[0], row[at]] for row in whole if row[at]]


def test_item_sets_are_filtered_by_what_they_hold(client):
    whole = table(open_table(client, 12, tab="lr-items"), "items")
    shown = table(open_table(client, 12, tab="lr-items", **{"items.filter": "op11"}), "items")
    assert 1 < len(shown) < len(whole)
    assert shown[1:] == [row for row in whole if "op11" in " ".join(row).split()]


def test_examples_of_many_conflicts_wait_to_be_asked_for(client):
    grammar = "E → " + " | ".join(f"E 'op{n}' E" for n in range(25)) + " | 'id'"
    page = view(client, grammar=grammar, tab="lr-table", lang="en")
    assert "For example" not in page
    assert "For example: id op" in visible(press(client, page, "Explain and settle it"))


def test_a_filter_goes_with_its_grammar(client):
    page = submit(client, open_table(client, 12, **{"lr-table.filter": "30-32"}), grammar="S → a")
    assert len(table(page, "lr-table")) == 1 + 3


def test_a_conflict_of_a_large_grammar_is_settled_from_the_trace_and_its_line_says_so(client):
    grammar = "E → " + " | ".join(f"E 'op{n}' E" for n in range(25)) + " | 'id'"
    page = view(client, grammar=grammar, word="id op0 id op0 id", tab="lr-trace", lang="en")
    page = press(client, press(client, page, "ACTION[28, op0]"), "Choose: shift to I3")
    assert "is accepted" in visible(page)
    assert "Your choice: shift to I3." in visible(press(client, page, "Table"))
