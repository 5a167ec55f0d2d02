"""From a Hugging Face table to a score, with a small PyTorch parser that learns lifted trees.

pip install datasets torch
python scripts/torch_recipe.py TRAIN.conllu DEV.conllu TEST.conllu
"""

import sys
from collections.abc import Iterator
from typing import Any

import torch
from datasets import Dataset
from torch import nn
from torch.utils.data import DataLoader

import pseudoproj

EPOCHS, WIDTH, PADDING = 12, 128, -100
Row = dict[str, Any]


def table_of(path: str) -> Dataset:
    return Dataset.from_list([vars(sentence) for sentence in pseudoproj.read(path)])


def lift(batch: Row) -> Row:
    trees = pseudoproj.projectivize_many(zip(batch["heads"], batch["labels"], strict=True))
    return {"heads": [tree.heads for tree in trees], "labels": [tree.labels for tree in trees]}


class Parser(nn.Module):
    """A biaffine scorer over an LSTM that reads tags, features and the ends of words."""

    def __init__(self, train: Dataset) -> None:
        super().__init__()
        self.names = sorted({label for labels in train["labels"] for label in labels})
        seen = sorted({cue for row in train for cues in self.cues_of(row) for cue in cues})
        self.cues = {cue: number for number, cue in enumerate(seen, 1)}
        self.embed = nn.Sequential(nn.Embedding(len(seen) + 1, WIDTH // 2), nn.Dropout(0.3))
        self.lstm = nn.LSTM(3 * WIDTH // 2, WIDTH, 2, batch_first=True, bidirectional=True)
        self.dependent, self.head = nn.Linear(2 * WIDTH, WIDTH), nn.Linear(2 * WIDTH, WIDTH)
        self.label = nn.Linear(4 * WIDTH, len(self.names))

    @staticmethod
    def cues_of(row: Row) -> list[tuple[str, str, str]]:
        ends = [form[-3:].lower() for form in row["forms"]]
        return [("", "", ""), *zip(ends, row["upos"], row["feats"], strict=True)]

    def tensors_of(self, rows: list[Row]) -> list[torch.Tensor]:
        """Cues, heads and labels. Place 0 is the root's."""
        cues = [[[self.cues.get(c, 0) for c in word] for word in self.cues_of(r)] for r in rows]
        heads = [[PADDING, *row["heads"]] for row in rows]
        labels = [[PADDING, *map(self.names.index, row["labels"])] for row in rows]
        return [
            nn.utils.rnn.pad_sequence([torch.tensor(one) for one in part], True, padding)
            for part, padding in [(cues, 0), (heads, PADDING), (labels, PADDING)]
        ]

    def forward(self, cues: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        states, _ = self.lstm(self.embed(cues).flatten(2))
        return states, self.dependent(states) @ self.head(states).transpose(1, 2)

    def label_scores(self, states: torch.Tensor, heads: torch.Tensor) -> torch.Tensor:
        above = states.gather(1, heads.clamp(min=0)[..., None].expand_as(states))
        return self.label(torch.cat([states, above], -1))


def train_on(train: Dataset) -> Parser:
    parser = Parser(train)
    optimizer = torch.optim.Adam(parser.parameters(), 3e-3)
    loader = DataLoader(train, 16, shuffle=True, num_workers=2, collate_fn=parser.tensors_of)
    for _ in range(EPOCHS):
        for cues, heads, labels in loader:
            states, arcs = parser(cues)
            pairs = [(arcs, heads), (parser.label_scores(states, heads), labels)]
            optimizer.zero_grad()
            sum(nn.functional.cross_entropy(a.transpose(1, 2), b) for a, b in pairs).backward()
            optimizer.step()
    return parser.eval()


@torch.no_grad()
def parse(
    parser: Parser, path: str
) -> Iterator[tuple[pseudoproj.Sentence, pseudoproj.Probabilities]]:
    """Each word takes its best head. Restoring mends the cycles that this may leave."""
    for sentence in pseudoproj.read(path):
        states, arcs = parser(parser.tensors_of([{**vars(sentence), "labels": []}])[0])
        heads = arcs.argmax(-1)
        scores = parser.label_scores(states, heads)[0, 1:]
        labels = [parser.names[best] for best in scores.argmax(-1)]
        likely = pseudoproj.Probabilities(scores, parser.names, arcs[0, 1:], logits=True)
        yield sentence.with_tree(heads[0, 1:], labels), likely


def main() -> None:
    train, dev, test = sys.argv[1:]
    torch.manual_seed(1)
    parser = train_on(table_of(train).map(lift, batched=True, num_proc=2))
    parsed, likely = zip(*parse(parser, dev), strict=True)
    rules = pseudoproj.learn_rules(train, gold=dev, parsed=parsed, probabilities=likely)
    parsed, likely = zip(*parse(parser, test), strict=True)
    for way, options in {"plain": {}, "tuned": {"rules": rules, "probabilities": likely}}.items():
        scores = pseudoproj.evaluate(test, pseudoproj.deprojectivize_many(parsed, **options))
        print(f"{way}: LAS {scores['las']:.2f}, crossing F {scores['nonProjective']['f']:.1f}")


if __name__ == "__main__":
    main()
