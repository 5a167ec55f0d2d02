import { highest, type Panel } from "./figure.js";

/** One character of a drawing. */
export interface Stroke {
  glyph: string;
  marked: boolean;
}

const CORNERS = {
  down: "╮",
  up: "╯",
  both: "┤",
  downThrough: "┬",
  upThrough: "┴",
  bothThrough: "┼",
};
const MARKED_CORNERS = {
  down: "╗",
  up: "╝",
  both: "╣",
  downThrough: "╥",
  upThrough: "╨",
  bothThrough: "╫",
};

export function arcsWidth(panel: Panel): number {
  return 2 * Math.max(1, highest(panel.levels));
}

/**
 * One row of strokes for each word. An arc has a column of its own, with an arrowhead at the
 * dependent's end.
 */
export function drawArcs(panel: Panel): Stroke[][] {
  const { heads, levels, marked } = panel;
  const columns = arcsWidth(panel) / 2;
  // For each row and column: the arcs that leave upwards and downwards, by their dependents.
  const cells = heads.map(() => Array.from({ length: columns }, () => ({ up: 0, down: 0 })));
  for (const [word, head] of heads.entries()) {
    for (let row = Math.min(word, head); head !== 0 && row < Math.max(word, head); row++) {
      cells[row][levels[word] - 1].down = cells[row + 1][levels[word] - 1].up = word;
    }
  }
  return cells.map((row, word) => {
    const turns = row.map(({ up, down }) => up !== down);
    const reach = turns.lastIndexOf(true);
    const isMarkedLine = reach >= 0 && marked.has(row[reach].up || row[reach].down);
    return row.flatMap(({ up, down }, column): Stroke[] => {
      const isMarked = marked.has(up) || marked.has(down);
      const isOutermostRun = isMarkedLine && !turns.slice(column, reach).includes(true);
      const line = {
        glyph: column > reach ? " " : isOutermostRun ? "═" : "─",
        marked: isOutermostRun && column <= reach,
      };
      if (!turns[column])
        return [line, up ? { glyph: isMarked ? "║" : "│", marked: isMarked } : line];
      const vertical = up && down ? "both" : up ? "up" : "down";
      const corner = `${vertical}${column < reach ? "Through" : ""}` as keyof typeof CORNERS;
      const arrow = up === word || down === word ? { glyph: "<", marked: marked.has(word) } : line;
      return [arrow, { glyph: (isMarked ? MARKED_CORNERS : CORNERS)[corner], marked: isMarked }];
    });
  });
}
