import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.corpus.align.core.breaks import Mark, break_before
from hexapla.corpus.align.core.stream import Piece, tokenise
from hexapla.corpus.languages.punctuation import as_meant
from hexapla.corpus.languages.sentences import sentence_starts
from hexapla.corpus.languages.spacy_lists import abbreviations
from hexapla.corpus.languages.words import splitter_for
from hexapla.corpus.model import Span

# A broken bar stands where a sentence starts.
STOPS = [
    ("ka", "ზღვა მშვიდია. ¦ნავი მიდის. ¦ი. გელოვანი ელოდება."),
    ("hy", "Ծովը խաղաղ է։ ¦Նավը գնում է: ¦Ժամը 10:30 է։"),
    ("ur", "سمندر خاموش ہے۔ ¦کشتی کہاں ہے؟ ¦وہ چلی گئی۔"),
    ("am", "ባሕሩ ጸጥ ብሏል።¦ጀልባው የት ነው፧ ¦ሄዷል፡፡ ¦እሺ።"),
    ("my", "ပင်လယ် ငြိမ်သည်၊ လှေ သွားသည်။ ¦မိုး ရွာသည်။"),
    ("km", "សមុទ្រស្ងប់។¦ទូកចេញទៅ។"),
    ("bo", "མཚོ་འཇམ། །¦གྲུ་སོང་།"),
    ("sa", "समुद्रः शान्तः ॥ १ ॥ ¦नौका गच्छति | ¦वायुः वहति ॥"),
    ("th", "ทะเลสงบมากในเช้าวันนั้นและไม่มีลมเลย ¦เรือลำเล็กออกจากท่าไปช้า ๆ ในหมอก"),
    ("el", "Πού είναι η βάρκα; ¦«Έφυγε»; ¦Ναι\u037e ¦Έφυγε· δεν γύρισε."),
    ("grc", "ποῦ ἡ ναῦς ; ¦οὐκ οἶδ’; ¦ἔπλευσεν· οὐ γὰρ ἔμενεν."),
    ("zh", "船呢?¦走了。¦一共3．5里。"),
]
QUOTATIONS = [
    ("zh", '海很静。¦"船开了。"¦她问："去哪儿？"¦"去岛上。"¦天黑了。'),
    ("zh", '"没有关上。¦他说："好。"¦天黑了。'),
    ("zh", "“船呢？”渔夫问道。¦“走了！”¦天黑了。"),
    ("ja", "「船はどこ？」と漁師は聞いた。¦「行った。」って言った。¦「そうか。」¦日が暮れた。"),
    ("ko", '"배는 어디 있어?" 하고 어부가 물었다. ¦"떠났어." ¦날이 저물었다.'),
    ("en", "“Where is it?” Mrs. Hale asked. ¦“Gone!” I cried. ¦“Why?” Tom softly said to her."),
    ("en", "“Go!” ¦Tom left the room. ¦“Why?” ¦He asked again. ¦“Well?” ¦Tom said nothing."),
    ("he", '"איפה הסירה?" שאל הדייג. ¦"הלכה!" ¦הים שקט.'),
    ("la", '"ubi est navis?" inquit piscator. ¦"abiit!" ¦mare tacet.'),
]
ABBREVIATIONS = [
    ("en", "Lieut. Hale met SGT. Roe at No. 5. ¦“No. ¦Five is too many.” ¦J.R. Roe left."),
    ("it", "Vide l’Ing. Bruni e la sig.ra Neri col dott. Galli. ¦Poi uscì."),
    ("de", "Hptm. Roth traf Mrs. Hale. ¦Dann ging er."),
    ("pl", "Przyszedł ks. Marek i płk. Nowak. ¦Potem wyszli."),
    ("fr", "Le Gén. Morel en a. ¦Il sort."),
    ("hi", "डॉ. वर्मा और के. एल. शर्मा आए। ¦वे बैठे।"),
    ("hi", "प्रो. वर्मा घर में है. ¦वे बैठे."),
    ("ar", "جاء د. سمير. ¦ثم خرج."),
    ("la", "Cn. Pompeius et M’. Curius a.d. III Kal. Ian. uenerunt. ¦uela dat. ¦tum abit."),
]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize(("language", "marked"), [*STOPS, *QUOTATIONS, *ABBREVIATIONS])
def test_sentences_start_where_a_reader_has_them(language, marked, form):
    sentences = unicodedata.normalize(form, marked).split("¦")
    starts = [len("".join(sentences[:count])) for count in range(len(sentences))]
    assert sentence_starts("".join(sentences), language) == starts


@given(st.text("aAქ海。，\"'.?;λ։Ծ:|।क፡ 」と\n"), st.sampled_from(["en", "grc", "zh", "und"]))
def test_starts_rise_and_lie_in_the_text(text, language):
    starts = sentence_starts(text, language)
    assert len(as_meant(text)) == len(text)
    assert starts == sorted(set(starts))
    assert starts[-1] < max(len(text), 1)


def test_abbreviations_that_spacy_computes_are_known():
    assert {"Cn.", "cn.", "KAL.", "Nou.", "A.U.C."} <= abbreviations("la")
    assert abbreviations("und") >= {"a.", "z."}


@pytest.mark.parametrize(
    ("gap", "word", "mark"),
    [
        (". ", "ნავი", Mark.STOP),
        ("։ ", "Նավը", Mark.STOP),
        ("۔ ", "وہ", Mark.STOP),
        ("፧ ", "ሄዷል", Mark.QUESTION),
        ("፣ ", "ሄዷል", Mark.COMMA),
        ("፡", "ሄዷል", Mark.NONE),
        ("\u2219 ", "οὐ", Mark.SEMICOLON),
        ("？」", "と", Mark.SEMICOLON),
        ("。", "となり", Mark.STOP),
    ],
)
def test_the_aligner_knows_the_same_marks(gap, word, mark):
    assert break_before(word, gap)[0] == mark


def test_the_aligner_cuts_before_a_straight_mark_that_opens():
    text = '海很静。"船开了。"天黑了。'
    stream = tokenise([Piece(text, Span(0, 0, len(text)))], splitter_for("zh"))
    assert [stream.text(0, 3), stream.text(3, 6)] == ["海很静。", '"船开了。"']
