"""A spaCy component that restores the parser's trees. Install the extra `pseudoproj[spacy]`."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast, get_args

from ._calls import PathLike, call, path_of, write_text
from ._errors import OptionError, needing_extra
from ._options import Reading, Scope, engine_options
from ._rules import Rules
from ._trees import Words, deprojectivize_many

if TYPE_CHECKING:
    from typing_extensions import Unpack

with needing_extra("spacy"):
    import numpy
    from spacy.attrs import DEP, HEAD  # type: ignore[import-not-found]
    from spacy.language import Language
    from spacy.tokens import Doc, Token

__all__ = ["Restorer", "parse_file"]

SPACY_ROOT = "ROOT"
RULES_NAME = "rules.json"


def _need_parse(doc: Doc, remedy: str) -> None:
    if len(doc) > 0 and not doc.has_annotation("DEP"):
        raise OptionError(f"The Doc has no parse. {remedy}.")


def _sentences_of(doc: Doc) -> list[list[Token]]:
    """The tokens under each root. `doc.sents` would cut a tree that reaches into another."""
    trees: dict[int, list[Token]] = {}
    for token in doc:
        root = [token, *token.ancestors][-1]
        trees.setdefault(root.i, []).append(token)
    return list(trees.values())


def _tree_of(tokens: Sequence[Token], root_label: str) -> tuple[list[int], list[str], Words]:
    numbers = {token.i: number for number, token in enumerate(tokens, 1)}
    heads = [0 if token.head.i == token.i else numbers[token.head.i] for token in tokens]
    # Marks and rule files name the root as the treebank does.
    labels = [root_label if token.dep_ == SPACY_ROOT else token.dep_ for token in tokens]
    words = {
        "forms": [token.text for token in tokens],
        "lemmas": [token.lemma_ for token in tokens],
        "upos": [token.pos_ for token in tokens],
        "xpos": [token.tag_ for token in tokens],
        "feats": [str(token.morph) for token in tokens],
    }
    return heads, labels, words


class Restorer:
    """Undoes the lifts in a `Doc`, in place. Its rule file is saved with the pipeline."""

    def __init__(self, rules: str | None, reattach: Scope | None, root_label: str) -> None:
        self.reattach = reattach
        self.root_label = root_label
        self._path = rules
        # A saved pipeline keeps the path in its config, and brings the rules in `from_disk`.
        self._rules = Rules.load(rules) if rules and Path(rules).exists() else None

    @property
    def rules(self) -> Rules | None:
        if self._rules is None and self._path is not None:
            self._rules = Rules.load(self._path)
        return self._rules

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], batch_size: int = 128) -> Iterator[Doc]:
        remaining = iter(docs)
        while batch := list(itertools.islice(remaining, batch_size)):
            self._restore(batch)
            yield from batch

    def _restore(self, docs: list[Doc]) -> None:
        for doc in docs:
            _need_parse(doc, "Add the component after the parser")
        sentences = [_sentences_of(doc) for doc in docs]
        trees = (_tree_of(tokens, self.root_label) for own in sentences for tokens in own)
        restored = iter(deprojectivize_many(trees, rules=self.rules, reattach=self.reattach))
        for doc, own in zip(docs, sentences, strict=True):
            offsets, labels = [0] * len(doc), [0] * len(doc)
            for tokens in own:
                for token, head, label in zip(tokens, *next(restored), strict=True):
                    offsets[token.i] = head and tokens[head - 1].i - token.i
                    is_root = head == 0 and label == self.root_label
                    labels[token.i] = doc.vocab.strings.add(SPACY_ROOT if is_root else label)
            # All at once: set one by one, the heads could pass through a cycle.
            columns = [numpy.array(offsets).astype("uint64"), numpy.array(labels, "uint64")]
            doc.from_array([HEAD, DEP], cast(Any, numpy.stack(columns, axis=1)))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return str(self.rules or "").encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Restorer:
        self._rules, self._path = Rules(data.decode(), self._path) if data else None, None
        return self

    def to_disk(self, path: PathLike, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(exist_ok=True)
        if self.rules is None:
            Path(path, RULES_NAME).unlink(missing_ok=True)
        else:
            self.rules.save(Path(path, RULES_NAME))

    def from_disk(self, path: PathLike, *, exclude: Iterable[str] = ()) -> Restorer:
        if Path(path, RULES_NAME).exists():
            self._rules = Rules.load(Path(path, RULES_NAME))
        return self


@Language.factory(
    "pseudoproj",
    default_config={"rules": None, "reattach": None, "root_label": "root"},
    requires=["token.head", "token.dep"],
    assigns=["token.head", "token.dep"],
)
def make_restorer(
    nlp: Language, name: str, rules: str | None, reattach: str | None, root_label: str
) -> Restorer:
    if reattach not in (None, *get_args(Scope)):
        raise OptionError(f"reattach must be one of {', '.join(get_args(Scope))}.")
    return Restorer(rules, cast(Scope | None, reattach), root_label)


def _conllu_of(doc: Doc, sentence_id: str | None, root_label: str) -> str:
    _need_parse(doc, "Give a pipeline with a parser")
    heads, labels, words = _tree_of(list(doc), root_label)
    rows = zip(range(1, len(doc) + 1), *words.values(), heads, labels, strict=True)
    lines = ["\t".join(str(cell) or "_" for cell in (*row, "", "")) for row in rows]
    comments = [] if sentence_id is None else [f"# sent_id = {sentence_id}"]
    return "\n".join([*comments, *lines, "", ""])


def parse_file(
    nlp: Language,
    treebank: PathLike,
    output: PathLike,
    *,
    root_label: str = "root",
    **options: Unpack[Reading],
) -> None:
    """Parses a treebank's own words and sentences, and writes CoNLL-U with the predicted tags."""
    sentences = call("forms", engine_options(options, Reading), paths=[path_of(treebank)])
    docs = nlp.pipe(
        Doc(nlp.vocab, forms, sent_starts=[at == 0 for at in range(len(forms))])
        for forms in (sentence["forms"] for sentence in sentences)
    )
    ids = (sentence.get("id") for sentence in sentences)
    text = "".join(_conllu_of(doc, id_, root_label) for doc, id_ in zip(docs, ids, strict=True))
    write_text(output, text)
