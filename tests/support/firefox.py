"""The system's Firefox, which Playwright cannot drive. It speaks WebDriver by itself, through Marionette.

A message is the length of its JSON, a colon, and that JSON:
https://firefox-source-docs.mozilla.org/remote/marionette/Protocol.html
"""

import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager

from .needs import need

PATIENCE = 120  # seconds: a busy machine must not change a verdict
PREFERENCES = {
    "marionette.port": 0,  # any free one
    "intl.accept_languages": "fr",
    "browser.download.folderList": 2,  # the folder that `browser.download.dir` names
    "browser.download.alwaysOpenPanel": False,
    # With no proxy and no name to look up, it reaches only the numeric address that a test gives.
    "network.proxy.type": 0,
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.connectivity-service.enabled": False,
    "network.captive-portal-service.enabled": False,
}


def until(get, what):
    """The first value of `get()` that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (value := get()):
        assert time.monotonic() < deadline, f"Firefox never showed {what}"
        time.sleep(0.1)
    return value


class Firefox:
    """Each gesture waits for its element, which a CSS selector names."""

    def __init__(self, stream, downloads):
        self._stream, self._downloads = stream, downloads
        self._receive()  # its greeting
        self.command("NewSession")
        self.command("SetTimeouts", implicit=PATIENCE * 1000)
        self.command("SetWindowRect", width=1280, height=900)

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1).strip(b":"), b""))
        return json.loads(self._stream.read(int(length)))

    def command(self, name, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{name}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _kind, _number, error, result = self._receive()
        assert not error, f"{name}: {error['message']}"
        return result and result.get("value")

    def evaluate(self, expression, *arguments):
        return self.command("ExecuteScript", script=f"return {expression}", args=arguments)

    def find(self, selector):
        [element] = self.command("FindElement", using="css selector", value=selector).values()
        return element

    def click(self, selector):
        element = self.find(selector)
        # By itself, it would aim at any sliver that is in view.
        self.evaluate("document.querySelector(arguments[0]).scrollIntoView({ block: 'center' })", selector)
        self.command("ElementClick", id=element)

    def fill(self, selector, text):
        self.click(selector)
        self.evaluate("document.activeElement.select()")
        self.command("ElementSendKeys", id=self.find(selector), text=text)

    def expect(self, selector, text):
        """Until that is in its value, or in its text."""
        shown = "[...document.querySelectorAll(arguments[0])].map((each) => each.value ?? each.textContent).join()"
        until(lambda: text in self.evaluate(shown, selector), f"{text!r} in {selector}")

    def downloaded(self, pattern):
        """A file stays empty until it is whole."""
        return until(lambda: b"".join(file.read_bytes() for file in self._downloads.glob(pattern)), pattern)


@contextmanager
def started_firefox(folder):
    """Headless, with its profile, its downloads and its home in that folder."""
    profile, downloads = folder / "profile", folder / "downloads"
    for each in (profile, downloads):
        each.mkdir()
    preferences = PREFERENCES | {"browser.download.dir": str(downloads)}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
    (profile / "user.js").write_text("".join(lines), encoding="utf-8")
    command = [need("firefox-esr"), "--headless", "--marionette", "--no-remote", "--profile", profile]
    environment = os.environ | {"HOME": str(folder), "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1"}
    announced = profile / "MarionetteActivePort"
    with subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL) as process:
        try:
            port = int(until(lambda: announced.exists() and announced.read_text(encoding="utf-8"), "its port"))
            with socket.create_connection(("127.0.0.1", port), 2 * PATIENCE) as link, link.makefile("rwb") as stream:
                yield Firefox(stream, downloads)
        finally:
            process.terminate()
