import os
from functools import cache

import pytest
from hypothesis import settings
from planted_changes import planted
from prerequisites import folder_of_real_texts
from specimens import PARAGRAPHS, in_every_format
from support import SAMPLE

from hexapla.corpus import import_corpus, save

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_home(tmp_path_factory):
    """No test touches the user's own projects."""
    os.environ["HEXAPLA_HOME"] = str(tmp_path_factory.mktemp("home"))
    os.environ["PYTHONUTF8"] = "1"


@pytest.fixture(scope="session")
def testdata():
    return folder_of_real_texts()


@pytest.fixture(scope="session")
def real(testdata):
    """A real corpus by name, imported once."""
    return cache(lambda name: import_corpus(testdata / "corpora" / name))


@pytest.fixture(scope="session")
def sample():
    return import_corpus(SAMPLE)


@pytest.fixture(scope="session")
def sample_project(sample, tmp_path_factory):
    path = tmp_path_factory.mktemp("projects") / "ferry.hexapla"
    save(sample, path)
    return path


@pytest.fixture(scope="session")
def specimens(tmp_path_factory):
    return in_every_format(tmp_path_factory.mktemp("specimens"), PARAGRAPHS)


@pytest.fixture(scope="session")
def with_changes(tmp_path_factory):
    return planted(tmp_path_factory.mktemp("planted"))
