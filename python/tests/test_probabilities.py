import json

import numpy
import pytest
from conftest import SAMPLE, command, trees_of

import pseudoproj
from pseudoproj import Probabilities

# "parva stat casa". The mark on the adjective is the parser's second choice.
HEADS, LABELS = [2, 0, 2], ["amod", "root", "nsubj"]
NAMES = ["amod", "amod|nsubj", "root", "nsubj"]
MATRIX = numpy.array([[0.6, 0.398, 0.001, 0.001], [0.001, 0.001, 0.997, 0.001], [0, 0, 0, 1]])
LOGITS = numpy.log(MATRIX + 1e-9) + 3


@pytest.mark.parametrize("matrix", [MATRIX, MATRIX.astype("float16"), MATRIX.tolist(), LOGITS])
def test_a_second_choice_is_undone(matrix):
    likely = Probabilities(matrix, NAMES)
    assert pseudoproj.deprojectivize(HEADS, LABELS, probabilities=likely).heads == [3, 0, 2]
    assert pseudoproj.deprojectivize(HEADS, LABELS).heads == HEADS


def test_logits_that_are_all_positive_must_be_named():
    with pytest.raises(pseudoproj.InputError, match="logits=True"):
        Probabilities(LOGITS + 30, NAMES)
    named = Probabilities(LOGITS + 30, NAMES, logits=True)
    assert named.to_dict() == Probabilities(MATRIX, NAMES).to_dict()


def test_heads_have_the_root_in_column_0():
    likely = Probabilities(MATRIX, NAMES, numpy.eye(4)[HEADS])
    assert likely.to_dict()["heads"] == [{"2": 1}, {"0": 1}, {"2": 1}]
    with pytest.raises(pseudoproj.InputError, match="root's own row"):
        Probabilities(MATRIX, NAMES, numpy.eye(3))


@pytest.mark.parametrize("count", [1, 3])
def test_each_tree_needs_its_own(count):
    with pytest.raises(pseudoproj.InputError, match="one Probabilities for each tree"):
        pseudoproj.deprojectivize_many(
            [(HEADS, LABELS)] * 2, probabilities=[Probabilities(MATRIX, NAMES)] * count
        )


def test_tuning_takes_them_as_the_command_takes_a_file(tmp_path):
    parsed, lines = tmp_path / "parsed", tmp_path / "lines"
    pseudoproj.projectivize_file(SAMPLE, parsed)
    trees = trees_of(parsed.read_text("utf-8"))
    names = sorted({label for _, labels in trees for label in labels})
    rows = dict(zip(names, numpy.eye(len(names)), strict=True))
    likely = [Probabilities([rows[label] for label in labels], names) for _, labels in trees]
    lines.write_text("".join(json.dumps(one.to_dict()) + "\n" for one in likely))
    rules = pseudoproj.learn_rules(SAMPLE, gold=SAMPLE, parsed=parsed, probabilities=likely)
    flags = ["--gold", SAMPLE, "--parsed", parsed, "--probabilities", lines, "--json"]
    assert str(rules).encode() == command("rules", SAMPLE, *flags)
    pseudoproj.deprojectivize_file(parsed, tmp_path / "back", probabilities=likely)
    assert (tmp_path / "back").read_bytes() == SAMPLE.read_bytes()
