"""The words by which books name their parts. All are in lower case and without accents."""

# By rank: a lower one holds the higher.
DIVISIONS = {
    1: "volume band tome tomo",
    2: "part teil theil partie parte часть osa deel",
    3: """book booke buch livre libro liber livro boek kirja книга canto chant gesang песнь laulu
        rhapsodie act akt aufzug acte atto acto actus ato bedrijf naytos действие акт""",
    4: """chapter kapitel capitel chapitre capitolo capitulo caput hoofdstuk luku глава rozdział
        scene szene auftritt scena escena scaena cena toneel kohtaus сцена явление
        sonnet sonett ode fable fabel letter brief lettre stave psalm""",
}
SCENES = "scene szene auftritt scena escena scaena cena toneel kohtaus сцена явление"

# The starts of the words for one, two, three and so on.
NUMBER_STEMS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
    " sixteen seventeen eighteen nineteen twent",
    "erst zweit dritt viert funft sechst sieb acht neunt zehnt elft zwolft dreizehn vierzehn"
    " funfzehn sechzehn siebzehn achtzehn neunzehn zwanzigst",
    "- zweyt - - - - - - - - eilft - dreyzehn",
    "premi deuxi troisi quatri cinqui sixi septi huiti neuvi dixi onzi douzi",
    "prim segund terz quart quint sest settim ottav non decim",
    "- secund ter cuart - sext septim octav",
    "ensimm toinen kolmas neljas viides kuudes seitsemas kahdeksas yhdeksas kymmenes",
    "перв втор трет четверт пят шест седьм восьм девят десят",
)
TENS = {"twenty": 20, "thirty": 30, "thirti": 30, "forty": 40, "forti": 40, "fifty": 50}
ARTICLES = "the der die das le la il el"

# Headings of parts that belong to the work but have no number.
UNNUMBERED = "prologue prolog prologo induction proem vorspiel epilogue epilog epilogo nachspiel"
PREFATORY = """preface foreword introduction contents dedication advertisement notice vorwort
    vorrede einleitung inhalt widmung avant avertissement prefazione introduzione indice
    prefacio introduccion esipuhe johdanto предисловие содержание"""
CLOSING = """appendix index glossary afterword postscript bibliography colophon errata anhang
    nachwort register appendice postface glossaire apendice послесловие"""
NOTES = """notes footnotes endnotes anmerkungen fussnoten erlauterungen note notas selitykset
    selityksia viiteselitykset примечания"""
ARGUMENTS = "argument argumentum argomento argumento sommaire summary inhalt inhaltsangabe"
ENDS = "end finis fin ende fine loppu конец"
CREDITS = "by von par translated ubersetzt traduit traduction produced transcribed etext"
# Words that open or mark a stage direction which has no brackets.
ENTRANCES = "enter re-enter exit exeunt manet entre entrent entra entran"
