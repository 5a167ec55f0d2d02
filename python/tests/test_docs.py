"""Runs the Python examples of the docs. A `text` fence right after an example is its output."""

import re
import shutil

import pytest
from conftest import ROOT, SAMPLE

EXAMPLE = re.compile(r"^```python\n(.*?)^```\n\n```text\n(.*?)^```", re.M | re.S)
PAGE = (ROOT / "docs/python.md").read_text("utf-8")


@pytest.mark.parametrize("number", range(PAGE.count("```python\n")))
def test_an_example_prints_what_the_page_says(number, tmp_path, monkeypatch, capsys):
    code, output = EXAMPLE.findall(PAGE)[number]
    for part in ["train", "dev", "test"]:
        shutil.copy(SAMPLE, tmp_path / f"{part}.conllu")
        shutil.copy(ROOT / "fixtures/sample.parsed.conllu", tmp_path / f"{part}.parsed.conllu")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out == output
