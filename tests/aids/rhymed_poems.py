"""Well-known lines that are out of copyright, and poems that were written for these tests."""

ORIGINAL = """\
Le passeur s'est levé dans la brume du soir,
Il regarde longtemps la rivière profonde ;
Pas un bruit sur les eaux, pas une âme en ce monde,
Et le ciel devant lui devient tout à fait noir.

Il revient à pas lents près du feu pour s'asseoir,
Il écoute le vent qui se lève et qui gronde,
Et la flamme un instant, si légère et si blonde,
Lui rappelle un ancien et très fragile espoir.

Mais voici qu'une voix appelle sur la rive ;
Il saisit son manteau, sa lanterne, il arrive,
Et pousse dans la nuit son fidèle bateau.

La voyageuse attend, debout sur une pierre ;
Elle tient à la main une faible lumière,
Qui tremble doucement et se répand sur l'eau."""

FAITHFUL = """\
The ferryman has risen in the night,
And long he gazes on the river deep;
No sound is there, for all the world's asleep,
And all the sky has lost its final light.

He turns to where his fire is burning bright,
And hears the rising wind begin to sweep,
And as the little golden flames upleap
An old and fragile hope returns to sight.

But now a voice is calling from the shore;
He takes his cloak, his lantern and his oar,
And drives his faithful boat into the dark.

The traveller is waiting on a stone;
She holds a feeble lamp, and stands alone,
And on the water falls its trembling spark."""

BLANK = """\
The ferryman has risen in the mist,
And long he gazes on the river's depth;
No sound is on the water, not a soul,
And all the sky before him turns to black.

He walks with heavy steps to find his fire,
And listens to the rising of the wind,
And for a while the little golden flame
Recalls to him an old and fragile hope.

But now a voice is calling from the bank;
He takes his cloak and lantern, and he comes,
And drives his faithful boat into the night.

The traveller is waiting on a rock;
She holds a feeble candle in her hand,
Which trembles, and is spread upon the stream."""

# Its second quatrain has rhymes of its own.
EASIER = "\n\n".join(
    [
        FAITHFUL.split("\n\n")[0],
        "He turns with heavy steps to find his chair,\n"
        "And hears the rising wind begin to blow,\n"
        "And in the little fire's uncertain glow\n"
        "He finds an old and fragile hope is there.",
        *FAITHFUL.split("\n\n")[2:],
    ]
)
PROSE = "\n\n".join(" ".join(stanza.split()) for stanza in BLANK.split("\n\n"))

DANTE = """\
Nel mezzo del cammin di nostra vita
mi ritrovai per una selva oscura,
ché la diritta via era smarrita.

Ahi quanto a dir qual era è cosa dura
esta selva selvaggia e aspra e forte
che nel pensier rinova la paura!

Tant' è amara che poco è più morte;
ma per trattar del ben ch'i' vi trovai,
dirò de l'altre cose ch'i' v'ho scorte.

Io non so ben ridir com' i' v'intrai,
tant' era pien di sonno a quel punto
che la verace via abbandonai."""

LOPE = """\
Un soneto me manda hacer Violante,
que en mi vida me he visto en tanto aprieto;
catorce versos dicen que es soneto:
burla burlando van los tres delante.

Yo pensé que no hallara consonante,
y estoy a la mitad de otro cuarteto;
mas si me veo en el primer terceto,
no hay cosa en los cuartetos que me espante."""

PUSHKIN = """\
Мой дядя самых честных правил,
Когда не в шутку занемог,
Он уважать себя заставил
И лучше выдумать не мог.
Его пример другим наука;
Но, боже мой, какая скука
С больным сидеть и день и ночь,
Не отходя ни шагу прочь!
Какое низкое коварство
Полуживого забавлять,
Ему подушки поправлять,
Печально подносить лекарство,
Вздыхать и думать про себя:
Когда же чёрт возьмёт тебя!"""

BJORNSON = """\
Ja, vi elsker dette landet,
som det stiger frem,
furet, værbitt over vannet,
med de tusen hjem."""

STABAT_MATER = """\
Stabat mater dolorosa
iuxta crucem lacrimosa,
dum pendebat filius.

Cuius animam gementem,
contristatam et dolentem
pertransivit gladius."""

SOLOMOS = """\
Σε γνωρίζω από την κόψη
του σπαθιού την τρομερή,
σε γνωρίζω από την όψη
που με βία μετράει τη γη."""

GOETHE = """\
Kennst du das Land, wo die Zitronen blühn,
Im dunkeln Laub die Goldorangen glühn,
Ein sanfter Wind vom blauen Himmel weht,
Die Myrte still und hoch der Lorbeer steht?"""

LI_BAI = "床前明月光\n疑是地上霜\n舉頭望明月\n低頭思故鄉"
