import pytest
from conftest import ROOT, SAMPLE

import pseudoproj

pytest.importorskip("pyspark")
from pseudoproj import spark as on_spark

SCHEMA = (
    "number int, tokens array<string>, upos array<string>, heads array<{}>, labels array<string>"
)


def frame_of(spark, sentences, kind="int"):
    cast = str if kind == "string" else int
    rows = [
        (at, one.forms, one.upos, [*map(cast, one.heads)], one.labels)
        for at, one in enumerate(sentences)
    ]
    return spark.createDataFrame([*rows, (len(rows), None, None, None, None)], SCHEMA.format(kind))


@pytest.mark.parametrize("kind", ["short", "string"])
def test_a_frame_is_lifted_and_restored(spark, kind):
    sentences = list(pseudoproj.read(SAMPLE))
    frame = frame_of(spark, sentences, kind)
    lifted = on_spark.projectivize_frame(frame)
    assert (
        lifted.collect() == frame_of(spark, pseudoproj.projectivize_many(sentences), kind).collect()
    )
    assert on_spark.deprojectivize_frame(lifted).collect() == frame.collect()


def test_a_model_reads_the_named_columns(spark):
    parsed = list(pseudoproj.read(ROOT / "fixtures/sample.parsed.conllu"))
    bare = [pseudoproj.Sentence(one.forms, one.heads, one.labels, upos=one.upos) for one in parsed]
    rules = pseudoproj.learn_rules(SAMPLE, gold=SAMPLE, parsed=bare)
    expected = pseudoproj.deprojectivize_many(bare, rules=rules, reattach="all")
    words = {"forms": "tokens", "upos": "upos"}
    restored = on_spark.deprojectivize_frame(
        frame_of(spark, bare), words=words, rules=rules, reattach="all"
    )
    assert restored.collect() == frame_of(spark, expected).collect()
    assert expected != pseudoproj.deprojectivize_many(bare)


def test_a_bad_row_is_named_or_kept(spark):
    good, bad = next(pseudoproj.read(SAMPLE)), pseudoproj.Sentence(["a", "b"], [2, 1], ["x", "y"])
    frame = frame_of(spark, [good, bad, good]).coalesce(1)
    with pytest.raises(Exception, match=r"row with the heads \[2, 1\], .*cycle"):
        on_spark.projectivize_frame(frame).collect()
    kept = on_spark.projectivize_frame(frame, on_error="keep").collect()
    assert [row.heads[-2] for row in kept[:3]] == [3, 2, 3]
    with pytest.raises(pseudoproj.OptionError, match="no column 'deprel'"):
        on_spark.projectivize_frame(frame, labels="deprel")
