"""The exceptions that Hexapla raises on purpose, worded for a scholar."""


class HexaplaError(Exception):
    """Something the user can put right. The message gives the cause and the way out.

    Examples:
        >>> from hexapla.corpus import HexaplaError, load
        >>> try:
        ...     load("missing.hexapla")
        ... except HexaplaError as error:
        ...     print(str(error).partition(":")[0])
        missing.hexapla
    """


class InputError(HexaplaError):
    """A file of translations or metadata cannot be read."""

    def __init__(self, file: object, cause: str, remedy: str) -> None:
        super().__init__(f"{file}: {cause}. {remedy}.")
        self.file = str(file)


class LimitError(InputError):
    """A file is past one of the limits on input."""


class ProjectError(InputError):
    """A project file cannot be opened or written."""


class ChoiceError(HexaplaError):
    """An option names something that does not exist."""

    def __init__(
        self, kind: str, value: object, choices: list[str], lacking: str = "This project has none."
    ) -> None:
        listed = ", ".join(choices[:40]) + (", …" if len(choices) > 40 else "")
        way_out = f"Choose from: {listed}." if choices else lacking
        super().__init__(f"There is no {kind} “{value}”. {way_out}")


class EncoderError(HexaplaError):
    """The sentence encoder is not installed, or its model cannot be used."""


class PluginError(HexaplaError):
    """Something that a plug-in added has failed."""

    def __init__(self, plugin: str, part: str, error: Exception) -> None:
        super().__init__(
            f"The {part} of the plug-in “{plugin}” failed ({type(error).__name__}: {error}). "
            "Update the plug-in, or uninstall it."
        )


class PluginWarning(UserWarning):
    """A plug-in is broken, and was passed over."""


class EncoderWarning(UserWarning):
    """The sentence encoder could not be used, so words were linked without it."""

    def __init__(self, cause: object) -> None:
        super().__init__(f"Words are linked without a language model. {cause}")


class IgnoredOptionWarning(UserWarning):
    """A view was given an option of which it takes no notice."""
