// The fixtures are grammars: they get sentences right that are not their papers' examples.
import { expect, test } from "vitest";
import { Grammar } from "../../src/index.js";
import { parseComments } from "../support/conllu.js";
import { fixture } from "../support/files.js";

test.each(["english.ppg", "dutch.ppg", "english.dtg", "english.usg", "english.pfg", "dutch.pfg"])(
  "%s",
  async (name) => {
    const lines = fixture(`sentences/${name.replace(/^dutch.*/, "dutch")}.txt`)
      .trimEnd()
      .split("\n");
    const text = lines.map((line) => line.replace("* ", "")).join("\n");
    const parsed = await Grammar.read(fixture(name)).parse(text, { text: true, reason: false });
    const statuses = parseComments("status", parsed);
    const isWrong = (line, index) =>
      statuses[index] !== (line.startsWith("*") ? "no-parse" : "parsed");
    expect(lines.filter(isWrong)).toEqual([]);
  },
);
