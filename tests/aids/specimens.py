"""One short text in every format, and LibreOffice to make the office files real."""

import shutil
import subprocess
from pathlib import Path
from xml.sax.saxutils import escape

from prerequisites import Need, missing
from support import write, zipped

PARAGRAPHS = [
    "Der Fährmann hatte kaum eine Stunde geschlafen, als es klopfte, und er lag lange still in der "
    "Hoffnung, daß der späte Gast von selbst wieder gehen würde. Aber es klopfte weiter & weiter.",
    "„Über den Fluß müßt ihr mich bringen“, rief die Frau, „noch vor dem Morgengrauen!“ Er öffnete "
    "die Tür und sah, daß sie weder Mantel noch Gepäck bei sich trug und vor Kälte zitterte.",
    "Sie stießen ab. Die Strömung faßte das Boot, die Laterne erlosch, und eine Weile hörte man "
    "nur die Ruder und das Wasser, bis drüben endlich ein Hund anschlug und ein Licht anging.",
]
_SPACES = " ".join(
    f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for short, name in (
        *((name, name) for name in ("office", "text", "table", "style")),
        ("fo", "xsl-fo-compatible"),
    )
)


def flat_document(body, styles=""):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?><office:document {_SPACES} office:version="1.2" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'office:mimetype="application/vnd.oasis.opendocument.text">{styles}'
        f"<office:body><office:text>{body}</office:text></office:body></office:document>"
    )


def tagged(tag, texts):
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def converted(folder: Path, files, *formats, options=()):
    """The files as LibreOffice saves them in each format, by name."""
    program = shutil.which("soffice") or missing(Need.LIBREOFFICE)
    write(folder, files)
    for one in formats:
        command = [
            program,
            f"-env:UserInstallation={(folder.parent / 'office').as_uri()}",
            *options,
        ]
        command += ["--headless", "--convert-to", one, "--outdir", folder / "out"]
        subprocess.run(
            [*command, *(folder / name for name in files)], check=True, capture_output=True
        )
    return {path.name: path.read_bytes() for path in (folder / "out").iterdir()}


def written(paragraphs):
    """In the formats that are plain enough to be written here."""
    numbered, marked = list(enumerate(paragraphs, 1)), tagged("p", paragraphs)
    units = "".join(
        f'<tu><tuv xml:lang="de">{tagged("seg", [one])}</tuv></tu>' for one in paragraphs
    )
    sources = "".join(f"<trans-unit>{tagged('source', [one])}</trans-unit>" for one in paragraphs)
    verses = "".join(f'<verse osisID="Ruth.1.{at}">{escape(one)}</verse>' for at, one in numbered)
    chapter = f'<CHAPTER cnumber="1">{tagged("VERS", paragraphs)}</CHAPTER>'
    cues = "".join(
        f"{at}\n00:{at:02}:00.000 --> 00:{at:02}:09.000\n{one}\n\n" for at, one in numbered
    )
    fiction = f"<FictionBook><body><section>{marked}</section></body></FictionBook>"
    book = {
        "META-INF/container.xml": '<c><rootfile full-path="a.opf"/></c>',
        "a.opf": '<package><item id="a" href="a.xhtml"/><itemref idref="a"/></package>',
        "a.xhtml": f"<html><body>{marked}</body></html>",
    }
    texts = {
        "a.txt": "\n\n".join(paragraphs),
        "a.md": "\n\n".join(one.replace("Boot", "*Boot*") for one in paragraphs),
        "a.html": f"<!doctype html><title>Unread</title>{marked}",
        "p5.xml": f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{marked}</body></text></TEI>',
        "p4.xml": f"<TEI.2><text><body>{marked.replace('ä', '&auml;')}</body></text></TEI.2>",
        "a.tmx": f"<tmx><header/><body>{units}</body></tmx>",
        "a.xlf": f'<xliff><file source-language="de"><body>{sources}</body></file></xliff>',
        "osis.xml": f"<osis><osisText>{verses}</osisText></osis>",
        "zefania.xml": f'<XMLBIBLE><BIBLEBOOK bnumber="8">{chapter}</BIBLEBOOK></XMLBIBLE>',
        "a.fb2": fiction,
        "a.srt": cues,
        "a.vtt": f"WEBVTT\n\n{cues}",
        "a.usfm": "\\id RUT\n\\c 1\n\\p\n" + "".join(f"\\v {at} {one}\n" for at, one in numbered),
        "a.tsv": "".join(f"{at}\t{one}\n" for at, one in numbered),
        "a.csv": "key,text\n" + "".join(f'{at},"{one}"\n' for at, one in numbered),
    }
    packed = {"a.epub": zipped(book), "a.fb2.zip": zipped({"a.fb2": fiction})}
    return {name: text.encode() for name, text in texts.items()} | packed


def in_every_format(folder, paragraphs):
    files = written(paragraphs)
    files["aozora.txt"] = "".join(f"［＃１字下げ］{one}\n" for one in paragraphs).encode()
    document = {"a.fodt": flat_document(tagged("text:p", paragraphs))}
    files |= converted(folder / "text", document, "docx", "odt", "rtf", "pdf")
    table, utf8 = {"a.csv": files["a.csv"]}, ["--infilter=CSV:44,34,76"]
    return files | converted(folder / "table", table, "xlsx", "ods", options=utf8)
