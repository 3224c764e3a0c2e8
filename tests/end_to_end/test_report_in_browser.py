"""The report, as a reader meets it in a browser."""

import base64
import json
import subprocess
import xml.etree.ElementTree as xml

import pytest
from browser import CHROMIUM, Browser
from studies import TIE_PLATE

HOSTILE = "</title></pre></svg><script>document.title='run'</script><img src=x onerror='alert(1)'> & \"q\""
TITLE_BLOCK = f"\n[report]\nclient = {json.dumps(HOSTILE)}\ndocument = '</style>\"; IR-14'\nrevision = 2\n"
CHART = 'svg[aria-label="K against crack size"]'
SMALLEST_LETTERING = """Math.min(...[...document.querySelectorAll("svg text")]
    .filter((text) => text.getBoundingClientRect().width > 0)
    .map((text) => text.getAttribute("font-size") * text.ownerSVGElement.getScreenCTM().a))"""


@pytest.mark.skipif(CHROMIUM is None, reason="needs Chromium")
def test_the_report_shows_values_saves_charts_and_prints_offline(flawcast):
    study = flawcast.write("study.toml", TIE_PLATE.replace('"Tie plate"', json.dumps(HOSTILE)) + TITLE_BLOCK)
    results = flawcast.json("run", study, "--report", "report.html")
    page = flawcast.folder / "report.html"

    with Browser(flawcast.folder / "profile") as browser:
        browser.open(page)
        assert browser.evaluate("document.title") == HOSTILE
        assert browser.evaluate("document.querySelector('h1').textContent") == HOSTILE
        assert browser.evaluate("document.querySelector('pre').textContent") == study.read_text()
        assert browser.evaluate("document.querySelector('.title-block dd').textContent") == HOSTILE
        assert browser.evaluate("[document.scripts.length, document.images.length]") == [1, 0]
        headline = browser.evaluate("document.querySelector('main > :first-child .value').textContent")
        assert float(headline) == pytest.approx(results["pf"], rel=5e-3)

        browser.point_at(f"{CHART} .values circle:nth-child(41)")
        browser.evaluate("new Promise(requestAnimationFrame)")
        _, size, k = browser.evaluate("document.querySelector('#tooltip:not([hidden])').textContent").split(
            "\n"
        )
        assert float(size.split(": ")[1]) == pytest.approx(results["k_curve"]["size"][40], rel=1e-3)
        assert float(k.split(": ")[1]) == pytest.approx(results["k_curve"]["k"][40], rel=1e-3)

        saved = browser.download(f"{CHART} + button", flawcast.folder)
        printed = base64.b64decode(browser.call("Page.printToPDF")["data"])

        browser.call(
            "Emulation.setDeviceMetricsOverride", width=375, height=700, deviceScaleFactor=1, mobile=True
        )
        assert browser.evaluate("document.documentElement.scrollWidth") == 375
        assert browser.evaluate(SMALLEST_LETTERING) >= 8

        assert [sent["request"]["url"] for sent in browser.reported("Network.requestWillBeSent")] == [
            page.as_uri()
        ]
        assert browser.reported("Runtime.exceptionThrown") + browser.reported("Log.entryAdded") == []

    picture = xml.parse(saved).getroot()
    assert (saved.name, picture.tag) == ("k-against-crack-size.svg", "{http://www.w3.org/2000/svg}svg")
    assert "Crack size a [mm]" in "".join(picture.itertext())

    pages = subprocess.run(
        ["pdftotext", "-", "-"], input=printed, capture_output=True, check=True
    ).stdout.decode()
    assert headline in pages.split("\f")[0] and "Approved by" in pages.split("\f")[0]
    assert "K against toughness" in pages
    assert "Save SVG" not in pages
