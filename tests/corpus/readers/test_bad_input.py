"""Whatever comes in, the outcome is a result or one of our own errors, and soon."""

import io
import random
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest
from support import read_one, write, zipped

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.readers.common.markup import parse_xml
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file
from hexapla.corpus.readers.format_table import FORMATS

ODDITIES = [
    b"\0",
    b"\xff",
    b"<",
    b'"',
    b"\t",
    b"\n",
    b"\\",
    b"{",
    b"}",
    b"&",
    b"9" * 30,
    b"-1",
    b"\xef\xb7\x90",
]


def mutated(content, chance):
    if content.startswith(b"PK") and chance.random() < 0.7:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        (name,) = chance.choices(list(parts), [min(len(part), 3000) for part in parts.values()])
        return zipped(parts | {name: mutated(parts[name], chance)})
    if chance.random() < 0.25:
        return content[: chance.randrange(len(content))]
    changed = bytearray(content)
    for _ in range(chance.choice([1, 1, 3, 10])):
        at, other = chance.randrange(len(content)), chance.randrange(len(content))
        choices = [chance.choice(ODDITIES), chance.randbytes(1), content[other : other + 40], b""]
        changed[at : at + chance.choice([0, 1, 1, 20])] = chance.choice(choices)
    return bytes(changed)


def test_truncated_and_mutated_files(specimens):
    chance = random.Random(1)
    table = b"line,speaker,One,Two\n1,A,The river.,A river.\n2,B,The boat.,A boat.\n"
    for name, content in sorted((specimens | {"table.csv": table}).items()):
        for _ in range(60):
            with suppress(HexaplaError):
                reading = read_file(InputFile(name, mutated(content, chance)))
                assert all(version.compared_blocks for version in reading.versions)


def test_any_file_in_any_format_that_the_user_names(specimens):
    for name, content in specimens.items():
        for one in FORMATS.values():
            with suppress(HexaplaError):
                assert read_file(InputFile(name, content, format=one.name)).versions


def test_truncated_and_mutated_archives(tmp_path):
    chance = random.Random(2)
    content = zipped(
        {"a/1.txt": "The river is high.", "a/2.txt": "Get in.", "metadata.csv": "file\na"}
    )
    for _ in range(80):
        with suppress(HexaplaError):
            assert import_corpus(write(tmp_path, {"a.zip": mutated(content, chance)})).segments


def huge_archive(names, megabytes):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in names:
            with archive.open(name, "w") as member:
                member.writelines([b" " * 10**6] * megabytes)
    return content.getvalue()


def tei(body, entities=""):
    return f"<!DOCTYPE TEI [{entities}]><TEI><text><body><p>{body}</p></body></text></TEI>"


LAUGHS = '<!ENTITY e0 "ha">' + "".join(
    f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(12)
)
PAST_A_LIMIT = {
    "unpacks to more than 1,000 MB": lambda: huge_archive([f"{at}.txt" for at in range(12)], 90),
    "larger than 100 MB": lambda: huge_archive(["word/document.xml"], 150),
    "leads out of it": lambda: zipped({"../outside.txt": "Text."}),
    "nested over 256 deep": lambda: tei("<hi>" * 300 + "Text." + "</hi>" * 300),
    "nested over": lambda: "<html>" + "<div>" * 100_000 + "Text.",
    "expand": lambda: tei("&e12;", LAUGHS),
    "entities": lambda: tei("&e;" * 50_000, f'<!ENTITY e "{"a" * 50_000}">'),
    "over 2,000 versions": lambda: "\n".join(
        "\t".join(f"{row}{at}xx" for at in range(2100)) for row in "abc"
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
@pytest.mark.parametrize("message", PAST_A_LIMIT)
def test_past_a_limit_it_is_refused_within_a_gigabyte(tmp_path, message):
    folder = write(tmp_path / "in", {"given": PAST_A_LIMIT[message]()})
    capped = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))"
    command = [sys.executable, "-c", f"{capped}; from hexapla.apps.cli import main; main()"]
    command += ["import", folder / "given", "-o", tmp_path / "a.hexapla"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert (result.returncode, message in result.stderr) == (1, True), result.stderr
    assert "Traceback" not in result.stderr
    assert list(tmp_path.rglob("*")) == [folder, folder / "given"]


def test_a_limit_can_be_set(monkeypatch):
    deep = tei("<hi>" * 300 + "Text." + "</hi>" * 300)
    monkeypatch.setenv("HEXAPLA_MAX_XML_DEPTH", "400")
    assert read_one("a.xml", deep).blocks[0].text == "Text."
    monkeypatch.setenv("HEXAPLA_MAX_XML_DEPTH", "many")
    with pytest.raises(HexaplaError, match="whole number"):
        read_one("a.xml", deep)


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE TEI SYSTEM "own.dtd">',
        '<!DOCTYPE TEI PUBLIC "-//Own//DTD//EN" "{uri}" [<!ENTITY near "here">]>',
        '<!DOCTYPE TEI [<!ENTITY % own SYSTEM "own.dtd"> %own; <!ENTITY far SYSTEM "own.dtd">]>',
    ],
)
def test_no_dtd_is_opened(tmp_path, monkeypatch, doctype):
    # To read this one would be an error.
    monkeypatch.chdir(write(tmp_path, {"own.dtd": "<!BROKEN"}))
    prolog = doctype.format(uri=(tmp_path / "own.dtd").as_uri())
    root = parse_xml("a.xml", f"{prolog}<TEI>caf&eacute; &far; %s; <![CDATA[&nbsp;]]></TEI>")
    assert root.text == "café &far; %s; &nbsp;"
