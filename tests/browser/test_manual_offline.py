"""The built manual can be read and searched from a folder."""

from mkdocs.commands.build import build
from mkdocs.config import load_config
from support import ROOT


def test_search_works_without_a_server_or_a_network(browser, tmp_path):
    build(load_config(str(ROOT / "mkdocs.yml"), site_dir=str(tmp_path)))
    requests, errors = [], []
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.goto((tmp_path / "index.html").as_uri())
        page.get_by_placeholder("Search").press_sequentially("Aozora")
        page.locator(".md-search-result__link[href*='formats.html']").first.click()
        page.wait_for_url("**/reference/formats.html*")
        assert "File formats" in page.locator("h1").last.text_content()
    assert not errors
    assert not [url for url in requests if not url.startswith(("file:", "data:"))]
