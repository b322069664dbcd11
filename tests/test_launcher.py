"""run.py, with the programs that it starts replaced by a record, so that no test needs the network."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import run

SOURCE = Path(run.__file__)


def site_packages():
    return run.VENV / ("Lib" if run.WINDOWS else "lib/python{}.{}".format(*sys.version_info)) / "site-packages"


class Machine:
    """Records commands. Those that hold a word of `failing` fail."""

    def __init__(self):
        self.commands = []
        self.failing = []
        self.launched = None

    def succeeds(self, *command, silent=False):
        if "-c" in command:
            return run.VENV.is_dir() and not any(word in command[-1] for word in self.failing)
        self.commands.append(" ".join(command))
        if any(word in self.commands[-1] for word in self.failing):
            return False
        if "venv" in command:
            record = site_packages() / "pip-25.dist-info"
            record.mkdir(parents=True, exist_ok=True)
            for name in ("INSTALLER", "RECORD"):
                (record / name).touch()
        return True

    def hand_over(self, command):
        self.launched = command
        return 0

    def commands_of(self, *arguments):
        self.commands = []
        assert run.main(list(arguments)) == 0
        return "\n".join(self.commands)


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine()
    root = tmp_path / "Mes cours à moi"
    root.mkdir()
    shutil.copy(run.ROOT / "pyproject.toml", root)
    monkeypatch.setattr(run, "ROOT", root)
    monkeypatch.setattr(run, "VENV", root / ".venv")
    monkeypatch.setattr(run, "succeeds", machine.succeeds)
    monkeypatch.setattr(run, "hand_over", machine.hand_over)
    monkeypatch.setenv("LC_ALL", "en_GB.UTF-8")
    monkeypatch.chdir(tmp_path)
    return machine


def test_the_first_run_installs_and_says_so_on_standard_error(machine, capsys):
    commands = machine.commands_of()
    assert all(word in commands for word in ("-m venv", "flask>=", "pygraphviz>=2.0.1", "--editable"))
    assert "pytest>=" not in commands
    assert machine.launched == [run.program("syntagme")]
    said = capsys.readouterr()
    assert said.out == ""
    assert [line.split()[0] for line in said.err.splitlines()] == ["Creating", "Installing"]


@pytest.mark.parametrize("arguments", [[], ["test"], ["bench"]])
def test_the_second_run_installs_nothing(machine, arguments):
    machine.commands_of(*arguments)
    assert machine.commands_of(*arguments) == machine.commands_of() == ""


@pytest.mark.parametrize(
    ("arguments", "ending"),
    [
        (["parse", "test", "--word", "a b"], ["parse", "test", "--word", "a b"]),
        (["test", "-k", "sets"], ["-m", "pytest", "-k", "sets"]),
        (["bench", "c11.txt"], ["-m", "benchmarks", "c11.txt"]),
    ],
)
def test_arguments_are_passed_on(machine, arguments, ending):
    machine.commands_of(*arguments)
    assert machine.launched[-len(ending) :] == ending


def test_a_new_requirement_is_installed(machine):
    machine.commands_of()
    project = run.ROOT / "pyproject.toml"
    project.write_bytes(project.read_bytes().replace(b'"flask>=', b'"flask<99,>='))
    assert "flask<99" in machine.commands_of()


def test_a_moved_folder_is_installed_again(machine, monkeypatch):
    machine.commands_of()
    moved = run.ROOT.rename(run.ROOT.with_name("elsewhere"))
    monkeypatch.setattr(run, "ROOT", moved)
    monkeypatch.setattr(run, "VENV", moved / ".venv")
    assert f"--editable {moved}" in machine.commands_of()


@pytest.mark.parametrize(("failing", "emptied"), [(["import pip"], False), (["import pip", "import sys"], True)])
def test_a_broken_environment_is_mended(machine, failing, emptied):
    machine.commands_of()
    machine.failing = failing
    commands = machine.commands_of()
    assert "flask" in commands
    assert ("--clear" in commands) is emptied


def test_an_environment_and_a_package_that_were_cut_short_are_really_mended(tmp_path, monkeypatch):
    """With the real venv and pip, on what an interruption leaves: a package's first files, and its description."""

    def description(name):
        return {f"{name}-99.dist-info/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 99\n"}

    def cut_short(name):
        for path, text in ({f"{name}/__init__.py": ""} | description(name)).items():
            (site_packages() / path).parent.mkdir()
            (site_packages() / path).write_text(text)

    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "VENV", tmp_path / ".venv")
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", run.VENV], check=True)
    cut_short("pip")
    run.ensure_environment()

    wheel = {"toy-99.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n", "toy-99.dist-info/RECORD": ""}
    with zipfile.ZipFile(tmp_path / "toy-99-py3-none-any.whl", "w") as archive:
        for path, text in ({"toy/__init__.py": "", "toy/rest.py": ""} | description("toy") | wheel).items():
            archive.writestr(path, text)
    (tmp_path / "pyproject.toml").write_text("[project]\nversion = '1'\noptional-dependencies.test = ['toy']")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    cut_short("toy")
    run.ensure_installed("test")
    assert run.succeeds(run.program("python"), "-P", "-c", "import toy.rest")


@pytest.mark.parametrize("stage", ["-m venv", "flask", "pygraphviz", "--editable"])
def test_ctrl_c_is_answered_in_words_and_the_next_run_resumes(machine, monkeypatch, capsys, stage):
    def interrupted(*command, silent=False):
        if stage in " ".join(command):
            raise KeyboardInterrupt
        return machine.succeeds(*command)

    with monkeypatch.context() as patch:
        patch.setattr(run, "succeeds", interrupted)
        assert run.main([]) == 130
    assert "was interrupted" in capsys.readouterr().err
    assert stage in machine.commands_of()


def test_a_wheel_that_exists_is_not_given_up_when_its_installation_fails(machine):
    machine.failing = [":all: pygraphviz"]
    assert run.main([]) == 2
    machine.failing = []
    assert "pygraphviz" in machine.commands_of()


def test_a_failed_installation_names_the_mend_and_is_tried_again(machine, capsys):
    machine.failing = ["flask"]
    assert run.main([]) == 2
    assert machine.launched is None
    assert "Check the connection" in capsys.readouterr().err
    machine.failing = []
    assert "flask" in machine.commands_of()


def test_a_system_with_no_pygraphviz_wheel_still_starts(machine, capsys):
    machine.failing = ["pygraphviz>="]
    assert "--editable" in machine.commands_of()
    assert "pygraphviz cannot be installed" in capsys.readouterr().err


def test_a_missing_venv_module_names_the_package(machine, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ensurepip", None)  # the part that Debian ships separately
    assert run.main([]) == 2
    assert f"sudo apt install python3.{sys.version_info.minor}-venv" in capsys.readouterr().err


def test_an_old_python_is_told_so_in_french_by_default(machine, monkeypatch, capsys):
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setattr(run, "OLDEST_PYTHON", (99, 0))
    assert run.main([]) == 2
    assert "demande Python 3.11" in capsys.readouterr().err
    assert machine.commands == []


def test_windows_has_its_own_paths(monkeypatch):
    monkeypatch.setattr(run, "WINDOWS", True)
    assert Path(run.program("python")).parts[-2:] == ("Scripts", "python.exe")


@pytest.mark.parametrize("windows", sorted({True, os.name == "nt"}))
def test_the_exit_status_is_that_of_the_command(windows):
    script = f"import run, sys; run.WINDOWS = {windows}; sys.exit(run.hand_over([sys.executable, '-c', 'exit(7)']))"
    assert subprocess.run([sys.executable, "-c", script], cwd=SOURCE.parent).returncode == 7


def test_it_needs_neither_a_package_nor_recent_syntax():
    nodes = list(ast.walk(ast.parse(SOURCE.read_bytes(), feature_version=(3, 7))))
    imported = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    imported += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    assert {name.split(".")[0] for name in imported} <= sys.stdlib_module_names
