"""The views of the page Codes, and its margin."""

from collections import Counter
from functools import partial

from markupsafe import Markup

from ....corpus.coding.codebook_files import STARTERS
from ....corpus.coding.codebooks import KEYS, lineages
from ....corpus.runtime.registry import register
from ....textproc.coding.applied_codes import codes_and_tags
from ....textproc.tables.code_tables import codebook
from ...session.session import Session
from ...templating import render
from ...views.context import ViewContext
from ...views.finding_phrases import counted
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions
from .agreement_views import AGREEMENT, DISAGREEMENTS
from .counts_view import COUNTS, behind_cell, label_of, without_place


def _codebook(context: ViewContext, options: NoOptions) -> Result:
    corpus = context.corpus
    size = counted(len(corpus.codebook), "code") if corpus.codebook else "no codes yet"
    return Result(
        CODEBOOK.title,
        f"The codebook has {size}.",
        table=partial(codebook, context.study),
        details={
            "lineages": lineages(corpus.codebook),
            "uses": Counter(one.code for one in corpus.codings if not one.withdrawn),
            "starters": STARTERS,
            "keys": KEYS,
        },
    )


CODEBOOK = View(
    "codebook",
    _codebook,
    workspace="translators",
    page="codes",
    title="The codebook",
    help="A code has a name, a definition, a colour, and perhaps a key and a code above it. "
    "You can export the codebook, edit it in a spreadsheet, and import it again. An import adds "
    "new codes and brings those of the same name up to date. It never removes one.",
    uses=Uses(0),
    template="coding/codebook.html",
)

register(COUNTS, AGREEMENT, DISAGREEMENTS, CODEBOOK)


def opened_cell(session: Session) -> Markup:
    code_id, version = session.state.coding.opened or ("", "")
    code = next((one for one in codes_and_tags(session.corpus) if one.id == code_id), None)
    return render(
        "coding/cell.html",
        session=session,
        code=code,
        version=version,
        passages=behind_cell(session, code_id, version) if code else {},
        unplaced=without_place(session),
        label_of=partial(label_of, session.corpus),
    )
