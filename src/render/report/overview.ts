import type { Stats } from "../../analysis/stats.js";
import { percent } from "../../base/counts.js";
import { RECOMMENDED_SCHEME, SCHEMES } from "../../transform/options.js";
import { highest } from "../figures/figure.js";
import { type Markup, markup } from "../markup.js";
import { counted, grouped, percentText } from "../text.js";
import { type Treebank, userText } from "./treebank.js";

const RELATIONS_SHOWN = 8;
const HEIGHTS_SHOWN = 5;

function section(
  title: string,
  lead: string,
  treebanks: readonly Treebank[],
  body: (stats: Stats) => Markup,
): Markup {
  const cards = treebanks.map(({ name, stats }) => {
    const heading = treebanks.length > 1 && markup`<h3>${userText(name)}</h3>`;
    return markup`<div class="card">${heading}${body(stats)}</div>`;
  });
  return markup`
    <section>
      <h2>${title}</h2>
      <p class="lead">${lead}</p>
      <div class="cards">${cards}</div>
    </section>`;
}

/** A name, a bar for its share, and two figures. */
function barCells(
  name: Markup | string,
  share: number,
  count: number,
  rate: number | null,
): Markup {
  return markup`
    <th scope="row">${name}
    <td class="bar" aria-hidden="true"><span style="width:${100 * share}%"></span></td>
    <td class="number">${grouped(count)}
    <td class="number">${percentText(rate)}`;
}

function barTable([name, count, rate]: string[], rows: Markup[]): Markup {
  return markup`
    <table>
      <thead><tr><th>${name}<td><th class="number">${count}<th class="number">${rate}</thead>
      <tbody>${rows}
    </table>`;
}

function headline(stats: Stats): Markup {
  const most = (degrees: Record<string, number>): number =>
    highest(Object.keys(degrees).map(Number));
  return markup`
    <div class="figures">
      <p>
        <strong>${percentText(stats.nonProjectiveArcsPercent)}</strong> of arcs are non-projective
        <small>${grouped(stats.nonProjectiveArcs)} of ${grouped(stats.words)}</small>
      </p>
      <p>
        <strong>${percentText(stats.nonProjectiveSentencesPercent)}</strong> of sentences have one
        <small>${grouped(stats.nonProjectiveSentences)} of ${grouped(stats.sentences)}</small>
      </p>
    </div>
    <p class="aside">
      Gap degree up to ${most(stats.gapDegrees)}, edge degree up to ${most(stats.edgeDegrees)};
      ${counted(stats.illNestedSentences, "ill-nested sentence")}.
    </p>`;
}

function charts(stats: Stats): Markup {
  const arcs = stats.nonProjectiveArcs;
  if (arcs === 0) return markup`<p>No arc is lifted.</p>`;
  const heights: Record<string, number> = {};
  for (const [height, times] of Object.entries(stats.liftHeights)) {
    const name =
      Number(height) < HEIGHTS_SHOWN ? counted(Number(height), "step") : `${HEIGHTS_SHOWN} or more`;
    heights[name] = (heights[name] ?? 0) + times;
  }
  const relations = stats.liftedRelations.slice(0, RELATIONS_SHOWN);
  const byRelation = relations.map(({ relation, lifted, percent: rate }) => {
    return markup`<tr>${barCells(userText(relation), lifted / relations[0].lifted, lifted, rate)}`;
  });
  const byHeight = Object.entries(heights).map(
    ([name, times]) => markup`<tr>${barCells(name, times / arcs, times, percent(times, arcs))}`,
  );
  return markup`
    <div class="charts">
      ${barTable(["Relation", "lifted", "of its arcs"], byRelation)}
      ${barTable(["Lift height", "arcs", "of all lifts"], byHeight)}
    </div>`;
}

function schemes(stats: Stats): Markup {
  if (stats.nonProjectiveArcs === 0)
    return markup`<p class="advice">None is needed: every tree is projective.</p>`;
  const best = stats.schemes[SCHEMES.indexOf(RECOMMENDED_SCHEME)];
  const mostLabels = highest(stats.schemes.map(({ labels }) => labels));
  const rows = stats.schemes.map(
    (row) => markup`
      <tr class="${row === best && "chosen"}">
        ${barCells(row.scheme, row.labels / mostLabels, row.labels, row.recoveredPercent)}`,
  );
  return markup`${barTable(["Scheme", "labels", "recovered"], rows)}
    <p class="advice">
      To train a parser, we recommend <code>--scheme ${best.scheme}</code>, which adds
      ${counted(best.labels - stats.labels, "label")} here. Restore the parser's
      output with <code>--rules</code>: that gains more than any choice of scheme.
    </p>`;
}

export function overview(treebanks: readonly Treebank[]): Markup {
  const leads = {
    headline:
      "An arc is non-projective when a word between its ends does not descend from its head.",
    charts: "The relations most often lifted, and how far up the tree a lift goes.",
    schemes:
      "Recovery from gold trees says little about parsing. " +
      "In parsing tests on four treebanks, exact and head scored alike, " +
      "and the schemes with path marks scored lower.",
  };
  return markup`${section("How non-projective is it?", leads.headline, treebanks, headline)}
${section("In which constructions?", leads.charts, treebanks, charts)}
${section("Which scheme?", leads.schemes, treebanks, schemes)}`;
}
