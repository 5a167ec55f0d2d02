import dataclasses
import gzip
import json
import os
import threading

import pytest
from conftest import ROOT, SAMPLE, command, rows_of

import pseudoproj
from pseudoproj import Sentence

PARSED = ROOT / "fixtures/sample.parsed.conllu"
ORIGINAL = (
    "# text = parvast casa\n"
    "1-2\tparvast\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tparva\tparvus\tADJ\t_\t_\t_\t_\t_\tGloss=small\n"
    "2\tst\tsto\tVERB\t_\t_\t_\t_\t_\t_\n"
    "3\tcasa\tcasa\tNOUN\t_\t_\t_\t_\t_\t_\n\n"
)


def test_read_gives_the_cells_of_the_file():
    sentences = list(pseudoproj.read(SAMPLE))
    for one, rows in zip(sentences, rows_of(SAMPLE.read_text("utf-8")), strict=True):
        columns = [one.forms, one.lemmas, one.upos, one.xpos, one.feats, one.heads, one.labels]
        assert [list(map(str, word)) for word in zip(*columns, strict=True)] == [
            row[1:8] for row in rows
        ]
    assert (sentences[0].id, sentences[0].comments[0]) == ("letter", "# sent_id = letter")


def test_read_takes_any_format_and_numbering(tmp_path):
    record = {"tokens": ["a", "b"], "head": [1, -1], "deprel": ["det", "root"]}
    (tmp_path / "in").write_bytes(gzip.compress(json.dumps(record).encode()))
    [sentence] = pseudoproj.read(tmp_path / "in", numbering="from-0-minus")
    assert (sentence.forms, sentence.heads) == (["a", "b"], [2, 0])


@pytest.mark.skipif(os.name == "nt", reason="needs a named pipe")
def test_read_is_lazy_and_leaves_the_child_free(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    may_end = threading.Event()

    def feed():
        with (tmp_path / "pipe").open("wb", buffering=0) as pipe:
            pipe.write(SAMPLE.read_bytes() * 1000)
            assert may_end.wait(60)

    threading.Thread(target=feed, daemon=True).start()
    sentences = pseudoproj.read(tmp_path / "pipe")
    assert pseudoproj.projectivize_many([next(sentences)])[0].labels[6] == "nmod|nsubj"
    may_end.set()
    assert sum(1 for _ in sentences) == 8999


def test_a_cycle_is_read_only_from_a_parser(tmp_path):
    pseudoproj.write([([0], ["root"]), ([2, 1], ["a", "b"])], tmp_path / "out")
    sentences = pseudoproj.read(tmp_path / "out")
    assert next(sentences).heads == [0]
    with pytest.raises(pseudoproj.InputError, match=r"out:3: .*cycle"):
        next(sentences)
    assert list(pseudoproj.read(tmp_path / "out", predicted=True))[1].heads == [2, 1]


def test_sentences_are_lifted_and_written_as_the_command_does(tmp_path):
    lifted = pseudoproj.projectivize_many(pseudoproj.read(SAMPLE))
    pseudoproj.write(lifted, tmp_path / "onto", onto=SAMPLE)
    assert (tmp_path / "onto").read_bytes() == command("projectivize", SAMPLE)
    pseudoproj.write(lifted, tmp_path / "own.gz")
    assert list(pseudoproj.read(tmp_path / "own.gz")) == lifted
    assert pseudoproj.deprojectivize_many(lifted) == list(pseudoproj.read(SAMPLE))


def test_predictions_go_into_a_file_with_no_trees(tmp_path):
    path = tmp_path / "in"
    path.write_text(ORIGINAL)
    [sentence] = pseudoproj.read(path)
    with pytest.warns(pseudoproj.PseudoprojWarning, match="no tree"):
        assert pseudoproj.projectivize_many([sentence]) == [sentence]
    parsed = dataclasses.replace(
        sentence.with_tree([3, 0, 2], ["amod", "root", "nsubj"]), upos=[*"XYZ"]
    )
    pseudoproj.write([parsed], path, onto=path, tags=True)
    assert path.read_text().splitlines()[:3] == [
        *ORIGINAL.splitlines()[:2],
        "1\tparva\tparvus\tX\t_\t_\t3\tamod\t_\tGloss=small",
    ]


@pytest.mark.parametrize(
    ("sentence", "message"),
    [
        (Sentence(["a\tb"], [0], ["root"]), "sentence 1: forms has"),
        (Sentence(["a"], [0, 1], ["root", "dep"]), "'a' has 1 words, but 2 heads"),
        (Sentence(["a"], [0], ["root"], id="x\n1"), "no comment"),
        (
            Sentence(["a"], [0], ["root"]),
            r"sample.conllu:3: .*\"a\" in the sentence at predictions\.",
        ),
    ],
)
def test_what_does_not_fit_is_not_written(tmp_path, sentence, message):
    with pytest.raises(pseudoproj.InputError, match=message):
        pseudoproj.write([sentence], tmp_path / "out", onto=SAMPLE)
    assert list(tmp_path.iterdir()) == []


def test_tuning_and_scoring_take_sentences_as_they_take_files():
    gold, parsed = list(pseudoproj.read(SAMPLE)), list(pseudoproj.read(PARSED))
    rules = pseudoproj.learn_rules(iter(gold), gold=gold, parsed=parsed)
    assert str(rules).encode() == command(
        "rules", SAMPLE, "--gold", SAMPLE, "--parsed", PARSED, "--json"
    )
    restored = pseudoproj.deprojectivize_many(parsed)
    expected = pseudoproj.evaluate(gold, restored, punctuation=False)
    assert pseudoproj.evaluate(SAMPLE, restored, punctuation=False) == expected
    assert 80 < expected["las"] < 100
    assert pseudoproj.stats(gold) == pseudoproj.stats(SAMPLE)


def test_an_error_names_the_argument_and_the_sentence():
    trees = [([0], ["root"], {"forms": ["a"]}), ([2, 1], ["a", "b"], {"forms": ["a", "b"]})]
    with pytest.raises(pseudoproj.InputError, match=r"^treebank: sentence 2: .*cycle"):
        pseudoproj.learn_rules(trees)


def test_predictions_go_into_the_predicted_columns(tmp_path):
    rows = [
        "1\ta\ta\ta\tX\tX\t_\t_\t2\t{}\tdet\t{}\t_\t_\n",
        "2\tb\tb\tb\tY\tY\t_\t_\t0\t{}\troot\t{}\t_\t_\n\n",
    ]
    (tmp_path / "in").write_text("".join(rows).format(0, "root", 1, "obj"))
    with pytest.warns(pseudoproj.PseudoprojWarning, match="predicted columns"):
        pseudoproj.write([([2, 0], ["amod", "root"])], tmp_path / "out", onto=tmp_path / "in")
    assert (tmp_path / "out").read_text() == "".join(rows).format(2, "amod", 0, "root")


def test_marks_in_misc_are_warned_of_and_do_not_outlive_their_tree(tmp_path):
    pseudoproj.projectivize_file(SAMPLE, tmp_path / "lifted", notation="misc")
    with pytest.warns(pseudoproj.PseudoprojWarning, match="marks in MISC"):
        list(pseudoproj.read(tmp_path / "lifted"))
    pseudoproj.write(pseudoproj.read(SAMPLE), tmp_path / "out", onto=tmp_path / "lifted")
    assert (tmp_path / "out").read_bytes() == SAMPLE.read_bytes()


def test_a_result_shares_no_list_with_its_input():
    sentence = next(pseudoproj.read(SAMPLE))
    pseudoproj.projectivize_many([sentence])[0].forms[0] = "<unk>"
    assert sentence.forms[0] == "A"


@pytest.mark.parametrize("option", [{"format": "csv"}, {"system_numbering": "offsets"}])
def test_how_to_read_is_not_applied_to_sentences(option):
    with pytest.raises(TypeError, match="Give them to read"):
        pseudoproj.evaluate(SAMPLE, pseudoproj.read(SAMPLE), **option)
