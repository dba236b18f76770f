"""The set-up in `./run`, on a copy whose Python only records how it is called."""

import os
import shutil
import subprocess

import pytest

from tests.product import ROOT

RECORDER = '#!/bin/sh\necho "$PWD: $*"\n'


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "a clone"
    folder.mkdir()
    for name in ("run", ".setup.sh", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, folder)
    return folder


def run(clone, *arguments, **environment):
    command = [clone / "run", *arguments]
    return subprocess.run(command, cwd=clone.parent, env=os.environ | environment, capture_output=True, text=True)


def test_it_installs_only_when_the_requirements_change_and_keeps_the_callers_folder(clone):
    python = clone / ".venv/bin/python"
    python.parent.mkdir(parents=True)
    python.write_text(RECORDER)
    python.chmod(0o755)

    first, second = run(clone, "route", "a.csv"), run(clone, "route", "a.csv")
    assert first.stdout == second.stdout == f"{clone.parent}: {clone}/manage.py route a.csv\n"
    assert "pip install" in first.stderr
    assert second.stderr == ""
    (clone / "constraints.txt").write_text("numpy==2.0.0\n")
    assert "pip install" in run(clone).stderr


def test_an_old_python_is_named(clone):
    old = clone / "old-python"
    old.write_text('#!/bin/sh\n[ "$1" = --version ] && echo "Python 3.8.10"\n')
    old.chmod(0o755)
    ended = run(clone, PYTHON=str(old))
    assert (ended.returncode, ended.stdout) == (1, "")
    assert "Python 3.11 or newer is needed (found: Python 3.8.10)" in ended.stderr
