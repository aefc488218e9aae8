from dataclasses import replace

from support import assert_no_clashes


def test_a_version_leads_to_its_freest_passages_and_each_mark_to_the_text(visit, sample):
    app = visit(sample)
    app.click(".top nav >> text=Original")
    app.turn_to("closeness")
    app.click(".view-closeness g[data-action] >> text=Verse")
    assert "Verse" in app.texts(".view-freest-passages h3")[0]
    assert app.texts(".freest .open .cited") == app.texts(".freest .cited")[:1]
    assert app.texts(".freest .open .wording")[1] == app.texts(".passage .chosen .wording")[0]
    app.click(".view-closeness-by-group g[data-tip^=Reisende]")
    assert "Reisende" in app.texts(".passage .title")[0]
    assert_no_clashes(app)


def test_with_one_translation_the_heat_map_offers_closeness(visit, sample):
    kept = (sample.base_id, "Verse")
    versions = tuple(one for one in sample.versions if one.id in kept)
    alignments = {name: sample.alignments[name] for name in kept}
    app = visit(replace(sample, versions=versions, alignments=alignments, notices=()))
    app.click(".top nav >> text=Compare")
    assert "only one in English" in app.texts(".excuse")[0]
    app.click(".view-heat-map [data-value=closeness]")
    assert "has a closeness of" in app.texts(".view-heat-map .finding")[0]
    app.click(".view-heat-map [data-columns]")
    assert app.texts(".passage .chosen .name") == ["Verse"]
