"""A cloud of 200 words beside the `wordcloud` package's, on the same canvas."""

from measuring import by_turns, report, seconds, testdata
from wordcloud import WordCloud

from hexapla.corpus import import_corpus
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.words.categories import categories
from hexapla.textproc.words.weighting import weights
from hexapla.viz.core.word_marks import width_of
from hexapla.viz.words.word_clouds import side_by_side, weightiest

WIDTH, HEIGHT = 800, 420


def main() -> None:
    study = Studies(import_corpus(testdata() / "corpora" / "mark" / "en-kjv.tsv")).study(Settings())
    found = weights(study, categories(study, "version"), "tf")
    cloud = weightiest("Mark", "#000", found.labels, found.values[0], 200)
    frequencies = dict(zip(cloud.words, cloud.weights.tolist(), strict=True))
    peer = WordCloud(width=WIDTH, height=HEIGHT, max_words=200, random_state=0)

    def lay_out() -> None:
        width_of.cache_clear()
        assert "did not fit" not in side_by_side([cloud], "spiral", WIDTH + 8, ())

    own, other = by_turns(
        lambda: seconds(lay_out),
        lambda: seconds(lambda: peer.generate_from_frequencies(frequencies)),
        rounds=7,
    )
    times = (f"{1000 * one:.0f} ms" for one in (own, other))
    report("A cloud of 200 words", *times, f"{other / own:.0f} times as fast")


if __name__ == "__main__":
    main()
