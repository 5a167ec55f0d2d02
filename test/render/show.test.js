import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, test } from "vitest";
import { liftFigure } from "../../src/render/figures/figure.js";
import { terminalFigure } from "../../src/render/figures/terminal.js";
import { fixture, onPath, SAMPLE, workspace } from "../support/files.js";
import { labelledTrees, toConllu } from "../support/trees.js";

const titles = (text) => [...text.matchAll(/^Sentence \d+ \((.*)\)/gm)].map(([, id]) => id).join();
const AWKWARD = toConllu({ heads: [3, 0, 2, 2], labels: ["a&b", "root", "obj", "x_y"] })
  .replace("w0", "</script>")
  .replace("w1", "\\%&$#{}~^")
  .replace("w2", "[--]")
  .replace("w3", "\x1b[2J");

test.each([
  ["--id bridge,letter", "letter,bridge"],
  ["--position 2,8-20", "plain,hyperbaton,twins"],
  ["--relation acl", "relative"],
  ["--relation obj --non-projective", "question,bridge,think,cluster"],
  ["--non-projective --limit 2", "letter,question"],
  ["b --different", "plain"],
])("show a %s", (words, expected) => {
  expect(
    titles(
      workspace({ a: SAMPLE, b: SAMPLE.replace(/(kettle.*)nsubj/, "$1obj") }).run(`show a ${words}`)
        .stdout,
    ),
  ).toBe(expected);
});

describe("in the terminal", () => {
  test("the crossing arc, the lift and its path read without colour, also from a lifted file", () => {
    const { run } = workspace({ a: SAMPLE });
    const { stdout } = run("show a --id letter");
    expect(stdout).toMatch(/^7 sister .*<╝.* \* 2 nmod .* \* 3 nmod\|nsubj$/m);
    expect(stdout).toContain("7 sister is lifted: 2 letter → 3 arrived");
    expect(run("show --id letter", run("projectivize a").stdout).stdout).toBe(stdout);
  });

  test("every line fits the width, and wide and combining characters line up", () => {
    const forms = ["漢字漢字漢字", "e\u0301e\u0301", "👩‍🔬", "a".repeat(70), "שלום"];
    fc.assert(
      fc.property(
        labelledTrees(25),
        fc.integer({ min: 20, max: 120 }),
        ({ heads, labels }, width) => {
          const tree = {
            heads: [0, ...heads],
            relations: ["", ...labels],
            forms: ["", ...heads.map((head) => forms[head % 5])],
            upos: [],
          };
          const lines = terminalFigure(liftFigure("title", tree, "exact", "both"), {
            width,
            color: false,
          }).split("\n");
          expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
          const labelColumns = lines
            .slice(2, 2 + heads.length)
            .map((line) => stringWidth(/^ *\d+ \D*\d+ /.exec(line)[0]));
          expect(new Set(labelColumns).size).toBe(1);
        },
      ),
      { numRuns: 60 },
    );
  });

  test("control characters are shown, not obeyed", () => {
    expect(workspace().run("show", AWKWARD).stdout).toContain("\\x1b[2J");
  });
});

test("the README's diagram is what the product draws", () => {
  expect(workspace().run("show --id bridge --to svg", SAMPLE).stdout).toBe(
    fixture("../docs/bridge.svg"),
  );
});

test("the tutorial's diagram is what the product draws", () => {
  const { run } = workspace({ gold: SAMPLE, parsed: fixture("sample.parsed.conllu") });
  expect(run("show gold --before parsed --limit 1 --to svg").stdout).toBe(
    fixture("../docs/moved.svg"),
  );
});

describe("TikZ", () => {
  test("escapes what TeX would obey", () => {
    expect(workspace().run("show --to tikz", AWKWARD).stdout).toContain(
      String.raw`{\textbackslash{}\%\symbol{38}\$\#\{\}\textasciitilde{}\textasciicircum{}}`,
    );
  });

  test.skipIf(!onPath("pdflatex"))("compiles", () => {
    const { shell } = workspace({ a: AWKWARD + SAMPLE });
    const { status, stdout } = shell(
      "pseudoproj show a --limit 3 -o a.tex; " +
        "pdflatex -interaction=nonstopmode -halt-on-error a.tex",
    );
    expect(status, stdout).toBe(0);
  });
});
