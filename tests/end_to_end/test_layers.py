"""The source tree's own rules."""

import re

from conftest import ROOT


def layers_below(layer):
    uses = re.search(r"USES((?:\s+[a-z]+)+)", (ROOT / "src" / layer / "CMakeLists.txt").read_text())
    direct = set(uses.group(1).split()) if uses else set()
    return direct.union(*map(layers_below, direct))


def included_folders(folder):
    texts = (path.read_text(encoding="utf-8") for path in folder.rglob("*.[ch]pp"))
    return {name for text in texts for name in re.findall(r'#include "(\w+)/', text)}


def test_a_layer_includes_only_those_below_it():
    for folder in (ROOT / "src").iterdir():
        assert included_folders(folder) <= layers_below(folder.name) | {folder.name, "flawcast"}, folder.name


def test_the_command_line_and_the_python_package_use_only_the_public_api():
    for layer in ("cli", "python"):
        assert included_folders(ROOT / "src" / layer) == {layer, "flawcast"}


def test_public_headers_need_only_the_standard_library():
    for header in (ROOT / "include" / "flawcast").iterdir():
        for included in re.findall(r"#include (\S+)", header.read_text(encoding="utf-8")):
            assert re.fullmatch(r'<[a-z_]+>|"flawcast/\w+\.hpp"', included), header.name


def test_links_in_the_manual_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
