"""Telling “Martin asked” from a new sentence, where no small letter shows that it runs on."""

import unicodedata
from functools import cache

import regex

from .spacy_lists import stop_words
from .words import fold

# Most languages with capitals put the verb first, in small letters, and so need no list.
_VERBS = {
    "en": """
        said says say asked asks ask cried cries replied replies answered answers exclaimed shouted
        shouts called whispered whispers muttered murmured demanded inquired enquired repeated added
        continued screamed shrieked yelled roared thundered snapped growled gasped sighed sobbed
        groaned stammered begged pleaded urged insisted protested interrupted retorted suggested
        wondered thought echoed ordered commanded remarked observed declared queried hissed barked
        bellowed wailed moaned persisted ventured responded objected warned agreed
    """,
    "la": "inquit inquam inquis inquiunt ait dixit rogat rogavit clamat exclamat respondit",
    "grc": "ἔφη ἔφην ἔφασαν φησί φησίν εἶπε εἶπεν εἶπον ἤρετο ἠρόμην",
    "he": "אמר אמרה אמרתי אמרו שאל שאלה שאלתי שאלו קרא קראה צעק צעקה ענה ענתה השיב השיבה לחש לחשה",
    "ar": "قال قالت قلت قالوا سأل سألت سأله سألها صاح صاحت صرخ صرخت أجاب أجابت همس همست هتف هتفت",
    "fa": "گفت گفتم گفتند پرسید پرسیدم پرسیدند",
    "ur": "کہا پوچھا بولا بولی بولے چلایا چلائی",
    "hi": "कहा पूछा बोला बोली बोले चिल्लाया चिल्लाई",
    "bn": "বলল বললেন বললাম",
    "ka": "თქვა ვთქვი იკითხა ვიკითხე ჰკითხა უთხრა უპასუხა დაიძახა წამოიძახა იყვირა",
}
_WORDS_BEFORE_THE_VERB = 4
_CLAUSE = regex.compile(r"[\p{Pd}\s]*((?:[\p{L}\p{M}'’-]+\.? ?){1,6})")
_WORD = regex.compile(r"[\p{L}\p{M}'’-]+")
# The verb reports something else, or it brings in the next quotation.
_NO_TAG = regex.compile(r"\s+(?:nothing|no|not|that|for|if|whether)\b|\s*:|,\s*[\"“‘']")
_QUOTATIVE = regex.compile(r"と|って|を|など|(?:이?라고|하고|하며|이?라며|이?라는)(?!\p{L})")
_CHINESE_TAG = regex.compile(r"\p{Han}{1,10}(?:[说說问問喊叫答嚷道]|[说說问問喊叫][着著])[。，]")


def is_quotative(text: str, start: int = 0) -> bool:
    """Whether a Japanese or Korean particle here takes up the quotation before it."""
    return _QUOTATIVE.match(unicodedata.normalize("NFC", text[start : start + 12])) is not None


def is_speech_tag(text: str, start: int, language: str) -> bool:
    """Whether the words from here on say who spoke the question or exclamation before them."""
    if _CHINESE_TAG.match(text, start):
        return True
    clause = _CLAUSE.match(text, start)
    if clause is None or language not in _VERBS:
        return False
    words = list(_WORD.finditer(text, *clause.span(1)))[: _WORDS_BEFORE_THE_VERB + 1]
    for at, word in enumerate(words):
        if fold(word[0], accents=False) in _verbs(language):
            subject = [one[0] for one in words[:at]]
            whole = language == "en" or "." not in text[start : word.start()]
            return whole and _is_subject(subject, language) and not _NO_TAG.match(text, word.end())
    return False


def _is_subject(words: list[str], language: str) -> bool:
    """A tag has a capital only for a name or “I”. With “He” or “The” a sentence begins."""
    if language != "en":
        return language not in ("la", "grc") or len(words) < 2
    names = words[:-1] if words and words[-1].endswith("ly") and words[-1].islower() else words
    if not names or not all(name[0].isupper() for name in names):
        return False
    return names == ["I"] or names[0].lower() not in stop_words(language)


@cache
def _verbs(language: str) -> frozenset[str]:
    return frozenset(fold(verb, accents=False) for verb in _VERBS[language].split())
