"""One page of the browser for many tests: a new one is a new process, which fetches and compiles every script again."""

from urllib.parse import urlencode

VIEWPORT = {"width": 1280, "height": 720}
# What these methods of a page or of its context leave behind is not tidied: the next test gets a new page.
LASTING = ("add_init", "add_locator", "close", "expose_", "new_", "on", "route", "set_default", "set_extra", "set_off")
RESTORE = """async fields => {
    const [{ restore }, { readFields, textOf }] = await Promise.all(
        ["live", "fields"].map(name => import(`/static/js/${name}.js`)));
    const isRead = await restore({ fields }) && !document.querySelector("main.stale");
    return { tab: readFields().tab, text: textOf(readFields()), isRead };
}"""


class Visitor:
    """A French browser that knows nothing of the site. It notes every JavaScript error."""

    def __init__(self, browser, server):
        self.errors, self.is_reusable, self._server = [], True, server
        self.context = browser.new_context(locale="fr-FR", viewport=VIEWPORT)
        self.context.on("weberror", lambda error: self.errors.append(str(error.error)))
        self.context.on("console", self._note)
        self.page = self.context.new_page()
        self._devtools = self.context.new_cdp_session(self.page)
        for owner in (self.page, self.context):
            for name in dir(owner):
                if name.startswith(LASTING):
                    setattr(owner, name, self._spoiling(getattr(owner, name)))

    def _note(self, message):
        # Chromium also logs every 4xx answer as an error, and those are how the application refuses bad input.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            self.errors.append(message.text)

    def _spoiling(self, method):
        def call(*arguments, **settings):
            self.is_reusable = False
            return method(*arguments, **settings)

        return call

    def forget(self):
        """Everything but the cached files. If that cannot be done, the browser is closed."""
        if not self.is_reusable or self.context.pages != [self.page]:
            self.context.close()
            return
        self.is_reusable = False  # should a step fail
        self._leave()
        self._devtools.send("Page.resetNavigationHistory")
        self.context.clear_cookies()
        self.context.clear_permissions()
        self.page.emulate_media(media="null", color_scheme="light", reduced_motion="null", forced_colors="null")
        self.page.mouse.move(0, 0)
        if self.page.viewport_size != VIEWPORT:
            self.page.set_viewport_size(VIEWPORT)
        self.is_reusable = True

    def _leave(self):
        self.page.goto(f"{self._server}/healthz")  # first, since a page saves its work as one leaves it
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.page.goto("about:blank")


def show_in_place(page, subject, tab, fields):
    """Put another view in the open workspace, as the list of recent texts does. It costs half a new page."""
    view = fields | {"subject": subject, "tab": tab}
    if "#/" in page.url:  # a site's modules have no address to be imported from, and its pages cost no more
        page.goto(f"{page.url.partition('#')[0]}#/?{urlencode(view)}")
        assert page.input_value("#workspace [name=tab]") == tab
    else:
        assert page.evaluate(RESTORE, view) == {"tab": tab, "text": fields[subject], "isRead": True}
