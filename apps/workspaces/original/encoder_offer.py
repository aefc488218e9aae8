"""The offer to link the words with a language model, and taking it up or leaving it."""

from dataclasses import replace

from markupsafe import Markup

from ....corpus.align.learning import encoder
from ....corpus.errors import HexaplaError
from ....corpus.model import Corpus
from ....corpus.project.history import Step
from ....corpus.runtime.progress import Progress
from ....textproc.study.study import Studies
from ...exports.methods import link_methods
from ...session.requests import Edit, Request
from ...session.session import Session
from ...templating import render


def offer(session: Session) -> Markup:
    studies = session.studies
    return render(
        "original/encoder_offer.html",
        in_use=studies.encoder is not None,
        is_wanted=session.corpus.semantic_links,
        is_installed=encoder.is_installed(),
        megabytes=0 if encoder.is_downloaded() else encoder.DEFAULT_MODEL_MEGABYTES,
        methods=link_methods(studies),
    )


def learn_with_encoder(corpus: Corpus, progress: Progress) -> str:
    """Fill the caches while the pages keep the links that they have. It gives the outcome."""
    model = encoder.Encoder(progress=progress)
    studies = Studies(corpus, encoder=model)
    for version in corpus.versions:
        if version is not corpus.base:
            studies.counterparts(version.language)
    if model.failure:
        raise HexaplaError(
            "The language model could not be fetched, so the word links are as they were. "
            "Check the network, and try again."
        )
    return " ".join(link_methods(studies))


def with_encoder(session: Session) -> Edit:
    corpus = replace(session.corpus, semantic_links=True)
    return Edit(corpus, Step("Link the words with the language model"))


def without_encoder(session: Session, request: Request) -> Edit:
    corpus = replace(session.corpus, semantic_links=False)
    return Edit(corpus, Step("Link the words without a language model"))
