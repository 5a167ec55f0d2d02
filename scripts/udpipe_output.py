"""Makes the held-out parser output on which the restoring model's settings are chosen.

    pip install ufal.udpipe
    python scripts/udpipe_output.py OUT [FOLDER] [--only NAME,NAME]

For each NAME-learn.conllu, UDPipe 1 is trained on the last two thirds, projectivized, and parses
the first third. The files are OUT/NAME.train.conllu, NAME.gold.conllu and NAME.parsed.conllu.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

from ufal import udpipe

MAIN = Path(__file__).resolve().parent.parent / "dist/cli/main.js"
PARSER = (
    "transition_system=projective;transition_oracle=static;"
    "iterations=5;embedding_lemma=30;structured_interval=0;hidden_layer=100"
)


def projectivize(conllu: str) -> str:
    command = ["node", str(MAIN), "projectivize", "--quiet"]
    return subprocess.check_output(command, input=conllu, encoding="utf-8")


def train_and_parse(train: str, test: str) -> str:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(train)
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    trained = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), "none", "none", PARSER
    )
    with tempfile.NamedTemporaryFile() as file:
        file.write(trained)
        file.flush()
        model = udpipe.Model.load(file.name)
    no_tagger, parser = udpipe.Pipeline.NONE, udpipe.Pipeline.DEFAULT
    return str(udpipe.Pipeline(model, "conllu", no_tagger, parser, "conllu").process(test))


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("folder", type=Path, nargs="?", default=Path("../shared/treebanks"))
    parser.add_argument("--only", help="treebank names, separated by commas")
    given = parser.parse_args()
    given.out.mkdir(parents=True, exist_ok=True)
    for path in sorted(given.folder.glob("*-learn.conllu")):
        name = path.name.removesuffix("-learn.conllu")
        if given.only and name not in given.only.split(","):
            continue
        sentences = [f"{text}\n\n" for text in path.read_text("utf-8").split("\n\n") if text]
        cut = len(sentences) // 3
        gold, train = "".join(sentences[:cut]), "".join(sentences[cut:])
        parsed = train_and_parse(projectivize(train), gold)
        for part, text in {"train": train, "gold": gold, "parsed": parsed}.items():
            (given.out / f"{name}.{part}.conllu").write_text(text, "utf-8")


if __name__ == "__main__":
    main()
