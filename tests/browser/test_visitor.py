"""No test inherits anything from the one that had its page before."""

import pytest

from ..support.browsing import Visitor

TRACES = """() => [localStorage.length, sessionStorage.length, history.length, innerWidth,
    matchMedia("print, (prefers-color-scheme: dark)").matches]"""


@pytest.fixture
def visitor(browser, server):
    visitor = Visitor(browser, server)
    yield visitor
    visitor.context.close()


@pytest.mark.server_only
def test_a_visitor_forgets_the_site(visitor, server):
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 600})
    page.goto(server)
    page.fill("#grammar", "S → kept")
    with page.expect_event("load"):
        page.click("#language [data-changes]")
    page.emulate_media(color_scheme="dark")
    assert visitor.context.cookies()
    assert all(page.evaluate(TRACES))
    visitor.forget()
    assert visitor.is_reusable
    assert visitor.context.cookies() == []
    page.goto(f"{server}/help")
    assert page.evaluate(TRACES) == [0, 0, 2, 1280, False]  # like a new page, it started from a blank one


@pytest.mark.server_only
def test_a_page_with_a_script_of_its_own_is_not_kept(visitor):
    visitor.page.add_init_script("delete window.fetch")
    visitor.forget()
    assert not visitor.is_reusable
    assert visitor.page.is_closed()
