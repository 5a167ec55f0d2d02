"""Trains two small spaCy pipelines on a learn file, and parses the test file with each.

    python scripts/bench/spacy_output.py LEARN TEST OUT

One learns from the original trees and one from lifted ones. The last seventh of the learn file
picks the best step. The parses are OUT/own.conllu and OUT/lifted.conllu, with predicted tags.
"""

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
    # A small network, so that it trains in minutes on one core.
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


def main() -> None:
    learn, test, folder = map(Path, sys.argv[1:])
    split(learn, folder)
    for kind in ["own", "lifted"]:
        parse_file(spacy.load(train(folder, kind)), test, folder / f"{kind}.conllu")


if __name__ == "__main__":
    main()
