"""Measures what a spaCy user gains, with predicted tags, lemmas and morphology.

    pip install "./python[spacy]"
    python scripts/spacy_benchmark.py OUT [FOLDER] [--only NAME,NAME] [--train-only]

The last seventh of each learn file is the development set: it picks spaCy's best step and tunes
the rule file. Two pipelines are trained on the rest, one on the original trees and one on lifted
ones. Both parse the test file's own words and sentences. What OUT already holds is used again.
"""

import argparse
import subprocess
import sys
from pathlib import Path

import spacy

import pseudoproj
from pseudoproj.spacy import parse_file

DEV_SHARE = 7
COMPONENTS = "morphologizer,trainable_lemmatizer,parser"
SETTINGS = {
    "components.parser.min_action_freq": "1",
    "corpora.train.gold_preproc": "true",
    "corpora.dev.gold_preproc": "true",
    # A small network, so that all six pipelines train within an hour on one core.
    "components.tok2vec.model.encode.width": "64",
    "components.tok2vec.model.encode.depth": "3",
    "components.parser.model.hidden_width": "64",
    "training.optimizer.learn_rate": "0.003",
    "training.max_steps": "1200",
    "training.eval_frequency": "400",
}


def run(*words: object) -> None:
    subprocess.run([str(word) for word in words], check=True, stdout=sys.stderr)


def train(folder: Path, kind: str) -> Path:
    """`kind` is "own" for spaCy's own handling of crossing arcs, or "lifted"."""
    model = folder / kind / "model-best"
    if model.exists():
        return model
    command = [sys.executable, "-m", "spacy"]
    config = folder / "config.cfg"
    run(*command, "init", "config", config, "--lang", "xx", "--pipeline", COMPONENTS, "--force")
    settings = dict(SETTINGS)
    for part in ["train", "dev"]:
        trees = folder / f"{part}.conllu"
        if kind == "lifted":
            trees = folder / f"{part}-lifted.conllu"
            pseudoproj.projectivize_file(folder / f"{part}.conllu", trees)
        run(*command, "convert", trees, folder, "--converter", "conllu")
        settings[f"paths.{part}"] = str(trees.with_suffix(".spacy"))
    overrides = [word for name, value in settings.items() for word in (f"--{name}", value)]
    run(*command, "train", config, "--output", folder / kind, *overrides)
    return model


def split(learn: Path, folder: Path) -> None:
    sentences = [f"{text}\n\n" for text in learn.read_text("utf-8").split("\n\n") if text]
    cut = len(sentences) - len(sentences) // DEV_SHARE
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "train.conllu").write_text("".join(sentences[:cut]), "utf-8")
    (folder / "dev.conllu").write_text("".join(sentences[cut:]), "utf-8")


def score(folder: Path, test: Path) -> dict[str, str]:

    for kind in ["own", "lifted"]:
        nlp = spacy.load(folder / kind / "model-best")
        for part, path in {"dev": folder / "dev.conllu", "test": test}.items():
            parse_file(nlp, path, folder / f"{part}.{kind}.parsed")
    trees, dev = folder / "train.conllu", folder / "dev.conllu"
    pseudoproj.learn_rules(trees, folder / "untuned.json")
    for kind in ["own", "lifted"]:
        parsed = folder / f"dev.{kind}.parsed"
        pseudoproj.learn_rules(trees, folder / f"{kind}.json", gold=dev, parsed=parsed)

    def scores_of(kind: str, rules: str | None = None, reattach: str | None = None) -> str:
        restored = folder / "restored.conllu"
        pseudoproj.deprojectivize_file(
            folder / f"test.{kind}.parsed",
            restored,
            rules=rules and folder / f"{rules}.json",
            reattach=reattach,
        )
        scores = pseudoproj.evaluate(test, restored)
        return f"{scores['las']:.2f} / {scores['nonProjective']['f']:.1f}"

    return {
        "spaCy's own": scores_of("own"),
        "its own, then `crossing`, tuned": scores_of("own", "own", "crossing"),
        "lifted, no rule file": scores_of("lifted"),
        "`crossing`": scores_of("lifted", "untuned", "crossing"),
        "`crossing`, tuned": scores_of("lifted", "lifted", "crossing"),
        "`all`": scores_of("lifted", "untuned", "all"),
        "`all`, tuned": scores_of("lifted", "lifted", "all"),
    }


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("folder", type=Path, nargs="?", default=Path("../shared/treebanks"))
    parser.add_argument("--only", default="la_perseus,grc_perseus,hu_szeged")
    parser.add_argument("--train-only", action="store_true")
    given = parser.parse_args()
    results = {}
    for name in given.only.split(","):
        split(given.folder / f"{name}-learn.conllu", given.out / name)
        for kind in ["own", "lifted"]:
            train(given.out / name, kind)
        if not given.train_only:
            results[name] = score(given.out / name, given.folder / f"{name}-test.conllu")
    rows = [["LAS / crossing F", *results], ["---"] * (len(results) + 1)]
    for way in next(iter(results.values()), {}):
        rows.append([way, *(scores[way] for scores in results.values())])
    print("\n".join(f"| {' | '.join(row)} |" for row in rows))


if __name__ == "__main__":
    main()
