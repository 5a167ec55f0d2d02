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
    shutil.copy(SAMPLE, tmp_path / "train.conllu")
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out == output
