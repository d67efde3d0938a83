"""Opens report.html in headless Chromium. Usage: check_report.py PROGRAM [SCREENSHOT_FOLDER]."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

HOSTILE = "<script>alert(1)<\\script><img src=x>"
WIDE = "ladder,rsvp-refined"
LONG_NAME = "a_network_with_a_long_name"
FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
]


def make_runs(program: str, work: Path) -> None:
    (work / "graphs").mkdir()
    (work / "graphs" / HOSTILE).write_text("EhEG\n")
    (work / "graphs" / "triangles").write_text("EwCW\n")
    for out, arguments in [("own", ["run", str(work / "graphs")]),
                           ("paper", ["reproduce", "--max-vertices", "40"]),
                           ("wide", ["run", "disconnected", "csl", "--methods", WIDE,
                                     "--external", f"{LONG_NAME}=grep -c e"])]:
        subprocess.run([program, *arguments, "--offline", "--cache", str(work / "cache"),
                        "--out", str(work / out)], check=True, capture_output=True)


def open_browser(profile: Path) -> Any:
    options: Any = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in [*FLAGS, f"--user-data-dir={profile}"]:
        options.add_argument(flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver") or ""), options=options)


def open_row(browser: Any, start: str) -> str:
    """Clicks the row that starts with the text, and returns the first pair that it shows."""
    row = next(row for row in browser.find_elements(By.TAG_NAME, "details")
               if row.text.startswith(start))
    first = row.find_element(By.CSS_SELECTOR, ".pairs td")
    is_visible = "return arguments[0].checkVisibility()"
    assert not browser.execute_script(is_visible, first)
    row.find_element(By.TAG_NAME, "summary").click()
    assert browser.execute_script(is_visible, first)
    return str(first.text)


def check_nothing_hides(browser: Any) -> None:
    """On a desktop, no table needs scrolling sideways, not even one that is folded at first."""
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 1280, "height": 1800, "deviceScaleFactor": 1, "mobile": False})
    too_wide = browser.execute_script("""
        document.querySelectorAll('details').forEach(one => one.open = true);
        return [...document.querySelectorAll('.scroll, .pairs')]
            .filter(one => one.scrollWidth > one.clientWidth + 1)
            .map(one => one.innerText.slice(0, 80))""")
    assert too_wide == [], too_wide


def check_page(browser: Any, name: str, screenshots: list[str]) -> None:
    lines = browser.find_elements(By.CSS_SELECTOR, ".cactus .line")
    assert len(lines) >= 3 and all(line.size["width"] > 0 for line in lines)
    assert browser.find_elements(By.CSS_SELECTOR, ".cactus .plot .mark")
    assert browser.find_elements(By.CSS_SELECTOR, ".hasse .link")
    assert browser.find_elements(By.CSS_SELECTOR, ".witnesses .vertex")
    assert not browser.find_elements(By.CSS_SELECTOR, "script, img")
    backgrounds = set()
    for width, scheme in [(1280, "light"), (390, "dark")]:
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 1800, "deviceScaleFactor": 1, "mobile": False})
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})
        assert browser.execute_script("return document.documentElement.scrollWidth") <= width
        pictures = [one for one in browser.find_elements(By.CSS_SELECTOR, ".overview")
                    if one.is_displayed()]
        assert len(pictures) == 1 and pictures[0].location["y"] < 700
        assert pictures[0].find_elements(By.CSS_SELECTOR, ".share")
        body = browser.find_element(By.TAG_NAME, "body")
        backgrounds.add(body.value_of_css_property("background-color"))
        for folder in screenshots:
            browser.save_screenshot(f"{folder}/{name}-{width}.png")
    assert len(backgrounds) == 2
    assert browser.get_log("browser") == []
    check_nothing_hides(browser)


def check_wide_run(browser: Any, screenshots: list[str]) -> None:
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": 1280, "height": 2600, "deviceScaleFactor": 1, "mobile": False})
    cells = browser.find_elements(By.CSS_SELECTOR, "summary.row > span")
    assert cells[3].get_attribute("data-label").startswith(LONG_NAME)
    check_nothing_hides(browser)
    for folder in screenshots:
        browser.save_screenshot(f"{folder}/wide.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        make_runs(sys.argv[1], work)
        with open_browser(work / "profile") as browser:
            browser.get((work / "paper" / "report.html").as_uri())
            assert open_row(browser, "paulus").startswith("Exception: ")
            assert browser.find_elements(By.CSS_SELECTOR, ".exhibits .vertex")
            assert not browser.find_elements(By.CSS_SELECTOR, ".wrapped")
            check_page(browser, "paper", sys.argv[2:])
            browser.get((work / "own" / "report.html").as_uri())
            assert open_row(browser, "6") == f"{HOSTILE} vs triangles"
            check_page(browser, "own", sys.argv[2:])
            browser.get((work / "wide" / "report.html").as_uri())
            check_wide_run(browser, sys.argv[2:])
    print("The report works in Chromium.")


if __name__ == "__main__":
    main()
