import { sum } from "../../base/counts.js";
import type { Example } from "../../rules/rule-counts.js";
import { liftFigure, nameOfStep } from "../figures/figure.js";
import { embeddedSvg } from "../figures/svg.js";
import { type Markup, markup } from "../markup.js";
import { counted, grouped, percentText } from "../text.js";
import { type Treebank, userText } from "./treebank.js";

/** With the overview, these keep the page under 5 MB. */
const BYTES = { rows: 700_000, examples: 3_300_000 };

const encoder = new TextEncoder();
const bytesOf = ({ text }: Markup): number => encoder.encode(text).length;

function drawExample({ id, word, tree }: Example): Markup | undefined {
  if (!tree) return undefined;
  const figure = liftFigure(id, tree, "exact", "both");
  const steps = figure.paths.find((path) => path.word === word)?.steps ?? [];
  const name = (step: number): Markup =>
    userText(step > 0 ? tree.forms[step] : nameOfStep(figure, step));
  const drawings = figure.panels.map(
    (panel) => markup`
      <div class="drawing ${panel.name}" tabindex="0" role="group" aria-label="Arc diagram"
        dir="${figure.rightToLeft ? "rtl" : "ltr"}">${embeddedSvg(figure, panel)}</div>`,
  );
  const path = steps.map((step, index) => markup`${index > 0 && " → "}${name(step)}`);
  return markup`
    <figure>
      ${drawings}
      <figcaption><b>${name(word)}</b> is lifted: ${path} <small>${userText(id)}</small></figcaption>
    </figure>`;
}

function drawRow(
  { rule }: Treebank["rules"][number],
  file: string | undefined,
  index: number,
): Markup {
  const number = (value: number, text: string): Markup =>
    markup`<td class="number" data-value="${String(value)}">${text}`;
  const fileCell = file !== undefined && markup`<td>${userText(file)}`;
  return markup`
    <tr data-examples="examples-${index}">
      <th scope="row"><button type="button" aria-pressed="false">${userText(rule.rule)}</button>
      ${fileCell}${number(rule.count, grouped(rule.count))}${number(rule.rate, percentText(rule.rate))}
      <td>${rule.direction}\n`;
}

/**
 * The files take turns, so that each has its most frequent rules in the page; likewise the rules
 * with their examples.
 */
export function ruleSection(treebanks: readonly Treebank[]): Markup {
  const isComparison = treebanks.length > 1;
  const all = treebanks
    .flatMap(({ name, rules }) => rules.map((entry, rank) => ({ entry, rank, name })))
    .sort((a, b) => a.rank - b.rank);
  if (all.length === 0)
    return markup`
      <section>
        <h2>Lifting rules</h2>
        <p>There are none, since every tree is projective.</p>
      </section>`;

  const shown: { row: Markup; count: number; examples: Example[]; drawn: Markup[] }[] = [];
  let room = BYTES.rows;
  for (const { entry, name } of all) {
    const row = drawRow(entry, isComparison ? name : undefined, shown.length);
    // Each row has a template too.
    room -= bytesOf(row) + 60;
    if (room < 0) break;
    shown.push({ row, count: entry.rule.count, examples: entry.examples, drawn: [] });
  }
  room = BYTES.examples;
  const turns = shown.flatMap((rule, rank) =>
    rule.examples.map((example, turn) => ({ rule, example, order: (rank + 1) * (1 + 3 * turn) })),
  );
  for (const { rule, example } of turns.sort((a, b) => a.order - b.order)) {
    const drawn = room > 2000 && drawExample(example);
    if (!drawn || bytesOf(drawn) > room) continue;
    room -= bytesOf(drawn);
    rule.drawn.push(drawn);
  }

  const header = (name: string, kind = ""): Markup => markup`
    <th class="${kind}" aria-sort="${name === "Count" ? "descending" : "none"}">
      <button type="button">${name}</button>`;
  const headers = [
    header("Rule"),
    isComparison && header("File"),
    header("Count", "number"),
    header("Rate", "number"),
    header("Side"),
  ];
  const rows = shown.toSorted((a, b) => b.count - a.count).map(({ row }) => row);
  const templates = shown.map(
    ({ drawn }, index) =>
      drawn.length > 0 && markup`<template id="examples-${index}">${drawn}</template>\n`,
  );
  const drawnCount = sum(shown.map(({ drawn }) => drawn.length));
  const lifts = sum(treebanks.map(({ stats }) => stats.nonProjectiveArcs));
  return markup`
    <section>
      <h2>Lifting rules</h2>
      <p class="lead">
        Read <code>LD ↑ SG path LG</code> as: a dependent LD is lifted from its syntactic governor
        SG, along the path, to its linear governor LG. The rate is how often that happens where it
        could; the side is where LD stands relative to SG. Choose a rule to see examples.
      </p>
      <p>
        <label>
          Filter <input id="filter" type="search" placeholder="a relation, a tag or a file">
        </label> <span id="matches" role="status"></span>
      </p>
      <div class="rules">
        <table id="rules"><thead><tr>${headers}</thead><tbody>${rows}</table>
      </div>
      <div id="viewer" class="card" data-tree="syntactic">
        <h3 id="chosen" aria-live="polite"></h3>
        <fieldset>
          <legend>Tree</legend>
          <label><input type="radio" name="tree" value="syntactic" checked> syntactic</label> <label>
            <input type="radio" name="tree" value="lifted"> lifted
          </label>
        </fieldset>
        <p class="aside">
          A dashed arc is non-projective in the syntactic tree; a thick one lies on a lifting path.
        </p>
        <div id="examples"></div>
      </div>
      <p class="aside">
        To stay under 5 MB, this page shows a sample: ${grouped(shown.length)} of
        ${counted(all.length, "rule")}, and ${counted(drawnCount, "example")} for
        ${counted(lifts, "lift")}, short sentences first. All figures count the whole corpus.
      </p>
      ${templates}
    </section>`;
}
