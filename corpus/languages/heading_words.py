"""The words by which books name their parts. All are in lower case and without accents."""

# By rank: a lower one holds the higher.
DIVISIONS = {
    1: "volume band tome tomo",
    2: "part teil theil partie parte часть osa deel",
    3: """book booke buch livre libro liber livro boek kirja книга canto chant gesang песнь laulu
        rhapsodie rhapsody sang zang cantica runo ksiega kniha bok bog bind пісня βιβλιον ραψωδια
        act akt aufzug acte atto acto actus ato bedrijf naytos действие акт""",
    4: """chapter kapitel capitel chapitre capitolo capitulo caput hoofdstuk luku глава rozdział
        scene szene auftritt scena escena scaena cena toneel kohtaus сцена явление
        sonnet sonett ode fable fabel letter brief lettre stave psalm kapittel kapitola розділ
        κεφαλαιο κεφαλαιον epistle epistola lettera carta письмо sonetto soneto elegy elegie
        eclogue idyll satire""",
}
# These name a division only in a file where they keep count: “Cap.” may be a speaker.
ABRIDGED_DIVISIONS = {1: "vol bd", 3: "bk lib liv кн", 4: "chap ch cap kap гл"}
SCENES = "scene szene auftritt scena escena scaena cena toneel kohtaus сцена явление"

# The starts of the words for one, two, three and so on.
NUMBER_STEMS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
    " sixteen seventeen eighteen nineteen twent",
    "erst zweit dritt viert funft sechst sieb acht neunt zehnt elft zwolft dreizehn vierzehn"
    " funfzehn sechzehn siebzehn achtzehn neunzehn zwanzigst",
    "- zweyt - - - - - - - - eilft - dreyzehn",
    "premi deuxi troisi quatri cinqui sixi septi huiti neuvi dixi onzi douzi"
    " treizi quatorzi quinzi seizi",
    "prim segund terz quart quint sest settim ottav non decim undicesim dodicesim"
    " tredicesim quattordicesim quindicesim sedicesim diciassettesim diciottesim diciannovesim",
    "- secund ter cuart - sext septim octav noven - undecim duodecim - - - - - duodevicesim"
    " undevicesim",
    "uniem",
    "ensimm toinen kolmas neljas viides kuudes seitsemas kahdeksas yhdeksas kymmenes",
    "forst andr tredj fjerd femt sjet syvend ottend niend tiend",
    "- anden - fjard - sjatt sjund attond niond tiond",
    "eerst tweed derd vierd vijfd zesd zevend - negend",
    "перв втор трет четверт пят шест седьм восьм девят десят",
)
TENS = {"twenty": 20, "thirty": 30, "thirti": 30, "forty": 40, "forti": 40, "fifty": 50}
TENS |= {"dreissigst": 30, "vierzigst": 40, "vingt": 20, "trent": 30, "ventesim": 20}
TENS |= {"quarant": 40, "cinquant": 50, "vicesim": 20, "vigesim": 20, "tricesim": 30}
TENS |= {"trigesim": 30, "decim": 10, "dix": 10}
# Between the tens and the units, as in “vingt et unième”.
NUMBER_JOINERS = "et y"
# The starts of the words for “last”.
LAST_STEMS = "last derni letzt ultim laatst sidst sist viimei ostatn posledn последн останн"
GERMAN_UNITS = "ein zwei drei vier funf sechs sieben acht neun"
ARTICLES = "the der die das le la il el"

# Headings of parts that belong to the work but have no number.
UNNUMBERED = "prologue prolog prologo induction proem vorspiel epilogue epilog epilogo nachspiel"
CONCLUSIONS = "conclusion conclusione conclusao conclusio schluss beschluss besluit заключение"
LISTS = """contents inhalt inhaltsverzeichnis matieres indice содержание illustrations persons
    personae personen personnages personaggi personajes characters"""
PREFATORY = f"""preface foreword introduction dedication advertisement notice biographical
    introductory prefatory vorwort vorrede einleitung einfuhrung widmung zueignung dedicace
    dedica avant avertissement prefazione introduzione prefacio introduccion esipuhe
    johdanto предисловие {LISTS}"""
CLOSING = """appendix index glossary afterword postscript bibliography colophon errata anhang
    nachwort register appendice postface glossaire apendice послесловие"""
NOTES = """notes footnotes endnotes anmerkungen fussnoten erlauterungen note notas selitykset
    selityksia viiteselitykset примечания"""
# Over an editor's remarks, where they follow one division after another.
COMMENTARY = """explanation commentary remarks explication commentaire remarques erklarung
    erlauterung kommentar commento spiegazione comentario explicacion комментарий"""
PAGES = "pg page p pag pagina seite s blz sivu стр"
ARGUMENTS = "argument argumentum argomento argumento sommaire summary inhalt inhaltsangabe"
STROPHES = "strophe antistrophe gegenstrophe epode epodos strofe antistrofe estrofa строфа"
METRES = "anapests anapaests mesode proode ephymnion lyric trochees iambics hexameter elegiac"
# A date is one of these beside a number.
MONTHS = """january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec januar janner februar marz mai juni junius juli
    julius oktober dezember janvier fevrier mars avril juin juillet aout septembre octobre novembre
    decembre gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre dicembre
    enero febrero abril mayo junio julio septiembre octubre noviembre diciembre janeiro fevereiro
    marco maio junho julho setembro outubro novembro dezembro januari februari maart mei augustus
    marts maj augusti desember января февраля марта апреля мая июня июля августа сентября октября
    ноября декабря stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika
    listopada grudnia"""
DEDICATIONS = "a to for an fur au aux pour para"
TRANSCRIBERS = """transcriber transcribers transcription transkription transcripteur trascrittore
    transcriptor bewerker"""
ENDS = "end finis fin ende fine loppu конец"
CREDITS = "by von par translated ubersetzt traduit traduction produced transcribed etext"
# Words that open or mark a stage direction which has no brackets.
ENTRANCES = "enter re-enter exit exeunt manet entre entrent entra entran"
