"""Function words that spaCy's stop lists lack: older, poetic, contracted and elided forms.

A form that is also a common noun or verb, such as English "art", is left out.
"""

_MORE = {
    "en": """
        thou thee thy thine thyself ye shall shalt wilt hath hast hadst doth dost didst wast wert
        canst couldst shouldst wouldst mayst mayest unto vnto vpon vp vs haue nay yea lo o oh
        tis twas twere twill th t ere oft o'er e'er ne'er e'en whilst amid amidst wherefore
        whereof wherewith thereof thereon therewith hither thither
        don't doesn't didn't can't couldn't won't wouldn't shouldn't isn't aren't wasn't weren't
        haven't hasn't hadn't i'm i'll i've i'd you're you'll you've he's he'll she's it's we're
        we'll we've they're they'll that's there's let's
    """,
    "de": """
        seyn sey seyd seye bey beym dabey beyde beyden zwey drey kan kanst kannst izt itzt jezt
        ward nit vnd vnnd auff daß s o
    """,
    "fr": """
        avoit avoient étoit étoient estoit estoient seroit auroit icy luy moy toy ny ô
        c ç d j l m n s t qu jusqu lorsqu puisqu quoiqu quelqu presqu quelqu'une
    """,
    "it": """
        c d l m n s t v ch gl un all dall dell nell sull coll quell quest quel tutt cos com dov
        quand quant anch senz ond ov nessun nient qualcos ciascun
    """,
    "ca": "d l m n s t ls ns",
    "oc": "d l m n s t qu",
    "zh": """
        為 爲 於 與 則 無 這 們 個 來 對 從 沒 還 會 並 卻 將 裡 裏 麼 吾 汝 爾 焉 矣 乎 哉 曰 亦
    """,
    "ru": "въ къ съ изъ отъ онъ какъ такъ былъ сей сія сие сіе ибо дабы",
}


def more_function_words(language: str) -> list[str]:
    return _MORE.get("zh" if language == "lzh" else language, "").split()
