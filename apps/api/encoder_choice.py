"""The encoder that `semantic` and `model` ask for, for the word links of a table or figure."""

import warnings

from ...corpus.align.learning.encoder import Encoder
from ...corpus.errors import EncoderError, EncoderWarning
from ...corpus.runtime.progress import Progress, quietly


def asked_encoder(
    semantic: bool, model: str | None, progress: Progress = quietly
) -> Encoder | None:
    """Naming a model implies `semantic`. Without the extra there is a warning, and no encoder."""
    if not semantic and not model:
        return None
    try:
        return Encoder(model, progress)
    except EncoderError as error:
        warnings.warn(EncoderWarning(error), stacklevel=2)
        return None
