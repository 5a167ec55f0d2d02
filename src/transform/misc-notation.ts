import { type Mark, makeMark } from "./marks.js";

/**
 * Our attributes, and Udapi's `pproj`. The scanner finds cells that may hold one by the "proj" in
 * each name.
 */
const ATTRIBUTE = /^(?:pproj|Pproj(?:Head|Rank|Flags))=/;

export function miscHoldsMark(misc: string): boolean {
  return misc.includes("proj") && misc.split("|").some((attribute) => ATTRIBUTE.test(attribute));
}

/** `literal` says that DEPREL only looks marked, and must be read as it stands. */
export function writeMisc(misc: string, mark: Mark | undefined, literal: boolean): string {
  const attributes = misc === "_" ? [] : [misc];
  if (mark?.lifted) attributes.push(`PprojHead=${escapeValue(mark.headRelation)}`);
  if (mark?.rank) attributes.push(`PprojRank=${mark.rank}`);
  const flags = [mark?.covered && "Covered", literal && "Literal", mark?.onPath && "Path"].filter(
    Boolean,
  );
  if (flags.length) attributes.push(`PprojFlags=${flags.join(",")}`);
  return attributes.length ? attributes.join("|") : "_";
}

/** The mark in a MISC cell, and the cell without it. */
export function readMisc(cell: string): { misc: string; mark: Mark | undefined; literal: boolean } {
  const kept: string[] = [];
  const values = new Map<string, string>();
  for (const attribute of cell.split("|")) {
    const name = ATTRIBUTE.exec(attribute)?.[0];
    if (name) values.set(name.slice(0, -1), attribute.slice(name.length));
    else kept.push(attribute);
  }
  const flags = values.get("PprojFlags")?.split(",") ?? [];
  const head = values.get("PprojHead") ?? values.get("pproj");
  const rank = values.get("PprojRank") ?? "";
  const mark = makeMark({
    lifted: head !== undefined && !flags.includes("Covered"),
    headRelation: head === undefined ? undefined : unescapeValue(head),
    anySubtype: values.has("pproj"),
    rank: /^\d+$/.test(rank) ? Number(rank) : 0,
    onPath: flags.includes("Path"),
    covered: flags.includes("Covered"),
  });
  return {
    misc: kept.length ? kept.join("|") : "_",
    mark: mark.lifted || mark.onPath || mark.covered ? mark : undefined,
    literal: flags.includes("Literal"),
  };
}

/** `*` stands for any relation. */
function escapeValue(relation: string | undefined): string {
  const hex = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return relation?.replace(/[%|=* \t\r\n]/g, hex) ?? "*";
}

function unescapeValue(value: string): string | undefined {
  if (value === "*" || value === "") return undefined;
  return value.replace(/%([0-7][0-9A-F])/g, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}
