"""TEI P5: a group of texts, with the alignment as stand-off links."""

from itertools import groupby

from lxml import etree
from lxml.builder import ElementMaker

from ...corpus.model import Version
from ...corpus.readers.common.markup import Element
from .export import Export
from .methods import PROGRAM
from .tmx_export import LANG

_NAMESPACE = "http://www.tei-c.org/ns/1.0"
ID = "{http://www.w3.org/XML/1998/namespace}id"
_SELECTION = "A selection. The pieces that it lacks are not in this selection, and no omissions."
TEI = ElementMaker(namespace=_NAMESPACE, nsmap={None: _NAMESPACE})


def write(export: Export) -> bytes:
    rows, clean = export.passages, export.for_xml
    targets: list[list[str]] = [[] for _ in rows]
    texts = [_text(export, column, targets) for column in range(len(export.versions))]
    links = TEI.linkGrp(type="alignment")
    for row, own in zip(rows, targets, strict=True):
        if own:
            # A link needs two ends.
            name = {"n": clean(row.id)} if row.id else {}
            links.append(TEI("link" if len(own) > 1 else "ptr", name, target=" ".join(own)))
    group = TEI.text(TEI.group(*(text for text in texts if len(text[0]))))
    root = TEI.TEI(_header(export), group, TEI.standOff(links))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _header(export: Export) -> Element:
    return header(export, TEI.listBibl(*(bibl(export, version) for version in export.versions)))


def bibl(export: Export, version: Version) -> Element:
    clean = export.for_xml
    source = TEI.bibl(
        TEI.title(clean(version.metadata.get("title", version.label))), n=clean(version.id)
    )
    if translator := version.metadata.get("translator"):
        source.append(TEI.editor(clean(translator), role="translator"))
    if version.year is not None:
        source.append(TEI.date(clean(version.metadata.get("year as given", version.year))))
    if export.study.studies.not_selected(version.id):
        source.append(TEI.note(_SELECTION))
    return source


def header(export: Export, sources: Element, *encoding: Element) -> Element:
    title = TEI.titleStmt(TEI.title(export.for_xml(export.study.corpus.title)))
    about = TEI.fileDesc(title, TEI.publicationStmt(TEI.p("Unpublished")), TEI.sourceDesc(sources))
    tool, number = PROGRAM.split()
    program = TEI.application(TEI.label(PROGRAM), ident=tool, version=number)
    return TEI.teiHeader(about, TEI.encodingDesc(TEI.appInfo(program), *encoding))


def _text(export: Export, column: int, targets: list[list[str]]) -> Element:
    """A passage that renders two segments stands once, and has two links.

    Its `n` is the reference in the base, and a link's `n` is the segment's id.
    """
    version, clean, corpus = export.versions[column], export.for_xml, export.study.corpus
    filled = [(at, row) for at, row in enumerate(export.passages) if row.texts[column]]
    body, written = TEI.body(), {}
    for section, rows in groupby(filled, key=lambda entry: entry[1].section):
        body.append(division := TEI.div({"n": clean(section)} if section else {}))
        for at, row in rows:
            identity = at if row.number is None else corpus.link(row.number, version.id).spans
            if identity not in written:
                written[identity] = name = f"v{column + 1}.{at + 1}"
                first, *lines = clean(row.texts[column]).split("\n")
                cited = {"n": clean(row.reference)} if row.reference else {}
                passage = TEI.ab(
                    {ID: name},
                    cited,
                    first,
                    *(part for line in lines for part in (TEI.lb(), line)),
                )
                speaker = row.speaker and not targets[at]
                division.append(
                    TEI.sp(TEI.speaker(clean(row.speaker)), passage) if speaker else passage
                )
            targets[at].append(f"#{written[identity]}")
    return TEI.text({LANG: version.language}, body, n=clean(version.id))
