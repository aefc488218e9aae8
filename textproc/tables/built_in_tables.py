"""The tables that can be exported. A new one is a function beside its like, and a row here."""

from ...corpus.runtime.registry import register
from .code_tables import codebook, codes
from .collation_table import collation
from .concordance_table import concordance
from .measure_tables import borrowing, eddy, groups, phc, renderings, similarity, terms, viv
from .name_table import names
from .original_tables import changes, closeness
from .style_table import style
from .table import TABLES, TableMaker
from .text_tables import links, notes, parallel, segments, versions
from .verse_table import verse
from .word_link_table import word_links

__all__ = ["TABLES"]

register(
    TableMaker("parallel", "Every passage in every version", parallel, ("references",)),
    TableMaker("segments", "The passages of the base, with their references", segments),
    TableMaker("versions", "The versions, with their metadata and length", versions),
    TableMaker("eddy", "How far each version is from the others, by passage", eddy),
    TableMaker("viv", "How much the versions differ, by passage", viv),
    TableMaker("similarity", "How alike each two versions are", similarity),
    TableMaker(
        "terms",
        "How often each version uses each term",
        terms,
        ("weighted",),
        method="Counts include additions. TF-IDF is tf × ln(N / df), over the N versions.",
    ),
    TableMaker(
        "renderings",
        "What stands for the chosen word of the base",
        renderings,
        ("term", "all_forms"),
        method="Judged by people's links in seven pairs of texts, about one word in seven is "
        "linked wrongly without a language model, and in the hardest pair one in three.",
    ),
    TableMaker(
        "concordance",
        "Each occurrence of the chosen word, with the words around it",
        concordance,
        ("term", "all_forms", "regex", "within", "has", "lacks"),
        method="Case, accents and vowel points are ignored. “Has” and “lacks” ask about the whole "
        "of the same passage in another version.",
        bulky=True,
    ),
    TableMaker(
        "phc",
        "The PhC curve that each document lies on",
        phc,
        ("axes", "demands"),
        method="Parallel hierarchical coordinates (Candan, Di Caro and Sapino 2012).",
    ),
    TableMaker(
        "borrowing",
        "What each version shares with each earlier one",
        borrowing,
        method="Each word trigram gives one unit of credit, split among the earlier versions "
        "that have it in the same passage. The test sets a source against what such "
        "versions of such years share anyway. It is evidence, never proof. "
        "With fewer than eight dated versions it is weak: among four, it can take up to 15% of "
        "independent pairs for borrowing.",
    ),
    TableMaker(
        "groups",
        "Viv, Eddy or closeness by speaker, section or metadata",
        groups,
        ("by", "measure"),
        method="95% bootstrap intervals, and a test that shuffles passages 1,999 times among "
        "those of like length, corrected for the number of groups. For closeness, a passage "
        "weighs as much as its words, and an interval leaves out runs of neighbours in turn. "
        "A group of fewer than ten passages or three versions is too small to judge by.",
    ),
    TableMaker(
        "style",
        "How varied each version's words are, and how long its words and sentences",
        style,
        method="Counted in folded word forms, with stop words. STTR is the mean share of different "
        "words in blocks of 1,000, and MATTR in every window of 100. MTLD has the threshold 0.72 "
        "(McCarthy and Jarvis 2010). Density is the share of words outside the stop list. LIX is "
        "the length of sentences plus the percentage of words of over six letters. A margin is "
        "half a 95% interval, from leaving out each stretch of the work in turn. Figures of "
        "different languages do not compare.",
    ),
    TableMaker("links", "How sure each link is, and whether it is confirmed", links),
    TableMaker(
        "word-links",
        "Which words of each version stand for which of the base",
        word_links,
        method="Confidence estimates the chance that a person would draw the link, and is 1 for a "
        "correction. Offsets count characters in the cell of the table parallel, from 0, "
        "and an end is exclusive.",
        bulky=True,
    ),
    TableMaker(
        "changes",
        "What each version omits and adds",
        changes,
        method="A change is a phrase whose words have no links, though they would have been "
        "linked had they been rendered. Those with a confidence from 0.5 are listed, unless they "
        "were dismissed. Offsets count characters in the cell of the table parallel: the base's "
        "for an omission, and the version's for an addition.",
        bulky=True,
    ),
    TableMaker(
        "closeness",
        "How close each version stays to the base, by passage",
        closeness,
        method="Closeness runs from 0 to 1. It joins what is kept and added, the order of the "
        "linked words, the length, and how usual the renderings are. It measures nearness, not "
        "merit, and compares only versions of one language.",
        bulky=True,
    ),
    TableMaker(
        "collation",
        "The words of one language's versions, place by place; as TEI, DOCX or HTML an apparatus",
        collation,
        method="The words of each passage are aligned so that many pairs of them agree, whatever "
        "their capitals. Where it costs no agreement, like words share a place.",
        bulky=True,
    ),
    TableMaker(
        "verse",
        "The rhyme, syllables and stress of each line of verse",
        verse,
        method="Lines of one version that rhyme share a label. Rhymes are found from spelling and "
        "from the text's own recurring pairs, and only where they are commoner than chance. Stress "
        "has + for a beat and - for a weak syllable, and is given only for English and German. "
        "Prose has no rows.",
        bulky=True,
    ),
    TableMaker(
        "names",
        "Each name's forms in each version",
        names,
        method="A name is a speaker, an entity that a chosen spaCy pipeline finds, or a word with "
        "a capital in 90% of its uses inside sentences. Word links carry names between versions, "
        "and forms that share a rendering are one name. Labels of speeches are counted apart.",
        bulky=True,
    ),
    TableMaker("notes", "Your own notes and tags", notes),
    TableMaker(
        "codes",
        "Each use of your codes and tags",
        codes,
        method="Offsets count characters in the cell of the table parallel, from 0, and an end is "
        "exclusive. Each coder's use has its own row.",
    ),
    TableMaker("codebook", "Your codes, with their definitions", codebook),
)
