"""What `cmake --install` and the Debian package give, used from outside the checkout."""

import math
import re
import shutil
import subprocess
from statistics import NormalDist

import pytest
from conftest import PROGRAM, ROOT

BUILD = PROGRAM.parent


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    output_of("cmake", "--install", BUILD, "--prefix", folder)
    return folder


def test_an_outside_project_runs_a_study_built_in_code(prefix, tmp_path):
    # An instrumented library can be linked only with the compiler and flags that built it.
    cache = (BUILD / "CMakeCache.txt").read_text()
    same = ["-D" + line for line in re.findall(r"^CMAKE_CXX_(?:COMPILER|FLAGS):.*$", cache, re.MULTILINE)]
    source = ROOT / "tests/end_to_end/outside_project"
    output_of(
        "cmake", "-S", source, "-B", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}", *same, *generator(cache)
    )
    output_of("cmake", "--build", tmp_path)
    estimate, refusal = output_of(tmp_path / "outside", cwd=tmp_path).splitlines()

    pf, se = map(float, estimate.split())
    k = 1.12 * 150 * math.sqrt(math.pi * 0.005)
    assert abs(pf - NormalDist(30, 4.5).cdf(k)) < 4 * se
    assert "crack.size" in refusal


def generator(cache):
    return ["-G", re.search(r"^CMAKE_GENERATOR:INTERNAL=(.*)$", cache, re.MULTILINE)[1]]


def test_the_library_exports_the_public_api_and_no_more(prefix):
    def functions(*arguments):
        listing = output_of("nm", "--demangle", "--defined-only", *arguments)
        return set(re.findall(r" T (flawcast::[\w:~]+)", listing))

    layers = [folder.name for folder in (ROOT / "src").iterdir()]
    internal = tuple(f"flawcast::{layer}::" for layer in layers)
    public = {
        name for name in functions(BUILD / "src/api/libflawcast_api.a") if not name.startswith(internal)
    }
    assert functions("--dynamic", next(prefix.rglob("libflawcast.so"))) == public | {"flawcast::version"}


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs Debian's packaging tools")
def test_the_debian_package_runs_the_main_job(tmp_path):
    output_of("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("flawcast_*.deb")
    assert "libhdf5" in output_of("dpkg-deb", "--field", package, "Depends")

    output_of("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    for name in [
        "include/flawcast/flawcast.hpp",
        "share/man/man1/flawcast.1",
        "share/bash-completion/completions/flawcast",
        "share/doc/flawcast/copyright",
    ]:
        assert (usr / name).is_file()
    assert list(usr.rglob("flawcast-config.cmake"))
    study = usr / "share/flawcast/examples/tie-plate.toml"
    output_of(usr / "bin/flawcast", "run", study, "--samples", "10000", cwd=tmp_path)
    assert (tmp_path / "tie-plate.h5").is_file()


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("re", ["report"]),
        ("fit p", ["pod"]),
        ("run a.toml --sh", ["--shard"]),
        ("run a.toml --method so", ["sobol", "sorm"]),
        ("fit pod --hi", ["--hit"]),
        ("init tie-plat", ["tie-plate"]),
        ("run a", []),
    ],
)
def test_completion(typed, offered):
    script = """source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _flawcast "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}" """
    found = output_of(
        "bash", "-c", script, "-", ROOT / "src/cli/completion.bash", PROGRAM, *typed.split()
    ).split()
    assert set(offered) <= set(found)
    assert all(word.startswith(typed.split()[-1]) for word in found)
    assert bool(found) == bool(offered)


def test_the_manuals_name_every_option(flawcast):
    commands = ["", "run", "check", "assess", "plan", "show", "report", "merge", "init"]
    commands += ["fit distribution", "fit pod", "fit growth"]
    helps = "".join(flawcast(*command.split(), "--help").stdout for command in commands)
    options = set(re.findall(r"--[a-z][a-z-]+", helps))
    for page in ["flawcast.1", "commands.md"]:
        text = (ROOT / "docs" / page).read_text().replace("\\-", "-")
        assert set(re.findall(r"--[a-z][a-z-]+", text)) == options, page
