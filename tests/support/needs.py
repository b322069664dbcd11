"""Programs that some tests need and that Python cannot install."""

import os
import shutil
import warnings

import pytest

# Other names and usual places, for macOS and Windows above all.
ALSO_KNOWN_AS = {
    "nginx": ["/usr/sbin/nginx"],
    "firefox-esr": ["firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
    "chromium": [
        "chromium-browser",
        "google-chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ],
}


def need(program):
    """The path of a program. Where it is missing, the test is skipped with a warning, or fails under CI=true."""
    for name in [program, *ALSO_KNOWN_AS.get(program, [])]:
        if path := shutil.which(name):
            return path
    return missing(program)


def missing(what):
    """End the test for want of something."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what} is missing, and CI must run every test", pytrace=False)
    warnings.warn(f"NOT TESTED: {what} is missing, so the tests that need it are skipped", stacklevel=1)
    pytest.skip(f"{what} is missing")
