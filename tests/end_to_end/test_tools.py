"""tools/run on machines that lack things, with mocks for the package manager and the build."""

import shutil
import subprocess

import pytest
from conftest import ROOT

BASIC_TOOLS = ["bash", "cat", "chmod", "dirname", "env", "grep", "mkdir", "nproc", "readlink", "rm", "sed"]
# Builds a "program" that prints its folder and arguments.
CMAKE = r"""echo building
if [ "$1" = --build ]; then
    printf '#!/usr/bin/env bash\necho "$PWD" "$@"\n' >"$2/flawcast" && chmod +x "$2/flawcast"
fi"""
ALL_BUT_FMT = 'for name in "${@:3}"; do [ "$name" = libfmt-dev ] || echo "installed $name"; done'


@pytest.fixture
def run_with(tmp_path):
    shutil.copytree(ROOT / "tools", tmp_path / "a checkout/tools")
    folder = tmp_path / "bin"
    folder.mkdir()
    for tool in BASIC_TOOLS:
        (folder / tool).symlink_to(shutil.which(tool))

    def run(mocks):
        for name, script in mocks.items():
            (folder / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (folder / name).chmod(0o755)
        command = [tmp_path / "a checkout/tools/run", "my study.toml", "--json"]
        environment = {"PATH": str(folder)}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )

    return run


@pytest.mark.parametrize("user", [0, 1000])
def test_only_what_is_missing_is_installed_and_standard_output_stays_clean(run_with, tmp_path, user):
    mocks = {"id": f"echo {user}", "sudo": 'echo through sudo; "$@"', "apt-get": 'echo apt-get "$@"'}
    done = run_with({**mocks, "dpkg-query": ALL_BUT_FMT, "cmake": CMAKE})
    assert done.stdout == f"{tmp_path} run my study.toml --json\n"
    assert "--no-install-recommends libfmt-dev\n" in done.stderr
    assert ("through sudo" in done.stderr) == (user != 0)


def test_without_the_rights_it_says_what_to_run(run_with):
    done = run_with({"id": "echo 1000", "apt-get": "exit 99", "dpkg-query": ALL_BUT_FMT, "cmake": "exit 1"})
    assert done.returncode == 1
    assert "As root, run: apt-get install libfmt-dev\n" in done.stderr


def test_on_another_distribution_it_says_what_to_install(run_with):
    done = run_with({})
    assert (done.returncode, done.stdout) == (1, "")
    assert "dnf install" in done.stderr
