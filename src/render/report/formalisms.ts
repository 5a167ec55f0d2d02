import type { Comparison } from "../../grammars/comparison.js";
import { comparisonKey, comparisonRows } from "../comparison-text.js";
import { type Markup, markup } from "../markup.js";
import { grouped } from "../text.js";
import { userText } from "./treebank.js";

/** The plot's place in the picture, and the least distance between two labels. */
const PLOT = { left: 52, top: 14, width: 250, height: 220 };
const LINE_HEIGHT = 17;
const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** The labels stand in a column beside the plot, since the points often lie close together. */
function chart({ formalisms }: Comparison): Markup {
  const points = formalisms
    .map(({ formalism, shuffled, unseen }) => ({
      formalism,
      across: shuffled.percent ?? 0,
      up: unseen.percent ?? 0,
    }))
    .sort((a, b) => b.up - a.up);
  const widest =
    [4, 8, 12, 20, 40, 100].find((most) => points.every(({ across }) => across <= most)) ?? 100;
  const x = (share: number): number => PLOT.left + share * PLOT.width;
  const y = (share: number): number => PLOT.top + (1 - share) * PLOT.height;
  let labelY = Number.NEGATIVE_INFINITY;
  const marks = points.map(({ formalism, across, up }, rank) => {
    const lowest = y(0) - LINE_HEIGHT * (points.length - 1 - rank);
    labelY = Math.min(lowest, Math.max(y(up / 100), labelY + LINE_HEIGHT));
    const [atX, atY] = [x(across / widest), y(up / 100)];
    return markup`
      <path class="leader" d="M${atX} ${atY}L${x(1)} ${labelY}h10"/>
      <circle cx="${atX}" cy="${atY}" r="4.5"/>
      <text x="${x(1) + 14}" y="${labelY + 4}">${formalism}</text>`;
  });
  const grid = TICKS.map(
    (tick) => markup`
      <path class="grid" d="M${x(0)} ${y(tick)}H${x(1)}M${x(tick)} ${y(0)}V${y(1)}"/>
      <text class="tick" x="${x(0) - 6}" y="${y(tick) + 4}" text-anchor="end">${100 * tick}%</text>
      <text class="tick" x="${x(tick)}" y="${y(0) + 16}" text-anchor="middle">${widest * tick}%</text>`,
  );
  return markup`
    <svg class="scatter" viewBox="0 0 410 276" role="img"
      aria-label="Unseen trees licensed, against shuffled trees let through">
      ${grid}${marks}
      <text x="${x(0.5)}" y="${y(0) + 36}" text-anchor="middle">shuffled trees let through</text>
      <text transform="translate(11 ${y(0.5)}) rotate(-90)" text-anchor="middle">
        unseen trees licensed
      </text>
    </svg>`;
}

export function formalismSection(comparison: Comparison): Markup {
  const [[corner, ...header], ...rows] = comparisonRows(comparison);
  const headers = header.map((name) => markup`<th class="number">${name}`);
  const figures = rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}${cells.map((cell) => markup`<td class="number">${cell}`)}`,
  );
  const failures = comparison.formalisms.flatMap(({ formalism, failures: [first] }) =>
    first
      ? markup`
        <tr>
          <th scope="row"><code>${formalism}</code>
          <td>${userText(first.construction)}
          <td class="number">${grouped(first.sentences)}
          <td>${userText(first.ids.join(" "))}`
      : [],
  );
  const faults =
    failures.length > 0 &&
    markup`
      <table class="aside">
        <thead><tr><th>${corner}<th>most frequent fault<th class="number">trees<th>ids</thead>
        <tbody>${failures}
      </table>`;
  return markup`
    <section>
      <h2>Four grammar formalisms</h2>
      <p class="lead">${comparisonKey(comparison)} A good grammar lies high and to the left.</p>
      <div class="card">
        ${chart(comparison)}
        <div class="drawing">
          <table><thead><tr><th>${corner}${headers}</thead><tbody>${figures}</table>
          ${faults}
        </div>
      </div>
    </section>`;
}
