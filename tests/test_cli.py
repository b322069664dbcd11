import io
import json
import os
import signal
import socket
import subprocess
import sys

import pytest

from app.cli import main, output

from .support.grammars import EXPRESSIONS
from .support.registry import TOOLS
from .support.servers import SYNTAGME


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "grammar.txt"
    path.write_text(EXPRESSIONS, encoding="utf-16")
    return str(path)


def test_analyse_prints_tables(file, capsys):
    assert main(["analyse", file, "--lang", "fr"]) == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "E' │ { +, -, ε } │ { ), $ }" in printed
    assert "Cette grammaire est LL(1)" in printed


@pytest.mark.parametrize(("word", "status"), [("3+4", 0), ("3+", 1), ("-3", 1)])
def test_json_is_the_apis_answer(file, capsys, client, word, status):
    assert main(["parse", file, "--word", word, "--json", "--lang", "fr"]) == status
    expected = client.post("/api/v1/parse", json={"grammar": EXPRESSIONS, "word": word}).json
    assert json.loads(capsys.readouterr().out) == expected


def test_parse_draws_the_tree(file, capsys):
    main(["parse", file, "--word", "7"])
    assert "E\n├─ T\n│  ├─ F\n│  │  └─ nb  7\n" in capsys.readouterr().out


def test_bad_input_on_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b'S -> a\nS -> "b S')))
    assert main(["read", "-", "--lang", "en"]) == 2
    message, line, carets = capsys.readouterr().err.splitlines()
    assert message.startswith("Line 2, column 6")
    assert carets.index("^") == line.index('"')


def test_a_missing_file(tmp_path, capsys):
    assert main(["read", str(tmp_path / "none.txt"), "--lang", "en"]) == 2
    assert "cannot be read" in capsys.readouterr().err


def test_a_busy_port(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser"]) == 2
    assert f"--port {port + 1}" in capsys.readouterr().err


def test_a_decorated_tree_shows_its_attributes(tmp_path, capsys):
    (file := tmp_path / "count.txt").write_text("{i} S {n} → a {i + 1} S {n} | ε ; {n := i}", encoding="utf-8")
    assert main(["evaluate", str(file), "--word", "a", "--inputs", "i = 4"]) == 0
    assert "└─ {i = 5} S {n = 5}" in capsys.readouterr().out


SHEET = 'version = 1\n[[exercise]]\ngrammar = "S → aS | ε"\n[[exercise.question]]\nkind = "first"\n'
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs the signals and devices of POSIX")


@pytest.mark.parametrize("command", [*TOOLS, "sheet", "serve"])
def test_every_command_takes_an_output(capsys, command):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert "--output FILE" in capsys.readouterr().out


@pytest.mark.parametrize(
    "line", ["analyse", "analyse --json", "analyse --format latex", "parse --word 3+", "parse --json", "sheet"]
)
def test_the_output_is_what_would_be_printed_in_utf8(file, tmp_path, capsys, line):
    (sheet := tmp_path / "sheet.toml").write_text(SHEET, encoding="utf-8")
    arguments, target = [*line.split(), str(sheet) if line == "sheet" else file], tmp_path / "é.txt"
    status, printed = main(arguments), capsys.readouterr().out
    assert main([*arguments, "--output", str(target)]) == status
    assert printed and (target.read_bytes(), capsys.readouterr().out) == (printed.encode(), "")


def test_bytes_are_written_as_they_are(tmp_path, capfdbinary):
    for name in (str(tmp_path / "file"), "-"):
        output.write(["ε", b"\xff\n\x00"], name)
    assert (tmp_path / "file").read_bytes() == capfdbinary.readouterr().out == b"\xce\xb5\xff\n\x00"


@pytest.mark.parametrize(("failure", "status"), [(KeyboardInterrupt(), 130), (OSError(28, "No space"), 2)])
def test_a_failure_halfway_leaves_the_file_as_it_was(file, tmp_path, monkeypatch, capsys, failure, status):
    def lines(*arguments):
        yield "half"
        raise failure

    monkeypatch.setattr("app.render.text.lines", lines)
    (target := tmp_path / "kept.txt").write_text("before")
    assert main(["analyse", file, "--output", str(target), "--lang", "en"]) == status
    assert ("disk is full" in capsys.readouterr().err) is (status == 2)
    assert target.read_text() == "before" and sorted(os.listdir(tmp_path)) == ["grammar.txt", "kept.txt"]


@pytest.mark.parametrize("command", ["analyse", "serve"])
def test_an_output_in_no_folder(file, tmp_path, capsys, command):
    source = [file] if command == "analyse" else []
    assert main([command, *source, "--output", str(tmp_path / "none" / "out"), "--lang", "en"]) == 2
    assert "cannot be written" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="writes to /dev/full")
@pytest.mark.parametrize("options", [[], ["--help"], ["--output", "/dev/full"]])
def test_a_full_disk_is_one_sentence(file, options):
    with open("/dev/full", "w") as full:
        settings = {"stdout": full, "stderr": subprocess.PIPE, "env": {"LANG": "en"}}
        said = subprocess.run([*SYNTAGME, "analyse", file, *options], **settings).stderr
    assert said == b"The disk is full, so the result could not be written.\n"


@posix
def test_a_closed_pipe_is_silent(file):
    reader, writer = os.pipe()
    os.close(reader)
    ended = subprocess.run([*SYNTAGME, "read", file], stdout=writer, stderr=subprocess.PIPE, env={})
    os.close(writer)
    assert (ended.returncode, ended.stderr) == (0, b"")


@posix
def test_ctrl_c_is_silent_in_the_server_and_in_workers_that_are_starting():
    script = (
        "import os, signal; from app.cli import main; from app.web.load.pool import Pool; start = Pool.start; "
        "signal.signal(signal.SIGINT, signal.default_int_handler); "
        "Pool.start = lambda pool: (start(pool), pool._idle.queue[0].is_ready.wait(0.2), os.killpg(0, signal.SIGINT)); "
        "exit(main(['--port', '0', '--no-browser']))"
    )
    settings = {"capture_output": True, "start_new_session": True, "env": os.environ | {"SYNTAGME_WORKERS": "1"}}
    ended = subprocess.run([sys.executable, "-c", script], timeout=60, **settings)
    assert (ended.returncode, ended.stderr) == (128 + signal.SIGINT, b"")
