import http.client
from urllib.parse import urlsplit

from support import SAMPLE, write


def opened(app):
    app.page.wait_for_url("**/?project=*")
    return app.ready().texts("h1")


def test_the_sample_opens(visit):
    app = visit()
    app["text=The Ferry"].click()
    assert opened(app) == ["The Ferry"]


def test_from_a_folder_to_reading(visit):
    app = visit()
    app["input[webkitdirectory]"].set_input_files(SAMPLE)
    assert opened(app) == ["Sample"]
    assert len(app.texts(".passage .entry")) == 6
    app[".wordmark"].click()
    app[".projects >> text=Sample"].click()
    assert opened(app) == ["Sample"]


def test_a_project_opens_by_its_path(visit, sample_project):
    app = visit()
    app.enter("form input", str(sample_project.with_name("gone.hexapla")))
    assert "there is no such file" in app.texts(".status")[0]
    app["form input"].fill(str(sample_project))
    app["form button"].click()
    assert opened(app) == ["Sample"]


def test_an_empty_file_is_named(visit, tmp_path):
    app = visit()
    app["input[multiple]"].set_input_files(write(tmp_path, {"draft.txt": ""}) / "draft.txt")
    assert "draft.txt: the file is empty" in app[".status.failed"].text_content()


def test_a_request_under_another_name_is_shown_no_project(server):
    connection = http.client.HTTPConnection("127.0.0.1", urlsplit(server[0]).port)
    connection.request("GET", "/", headers={"Host": "elsewhere.invalid"})
    page = connection.getresponse().read().decode()
    assert "answers only at" in page
    assert "Open a project" not in page
