// LAS against the strength of the parser, which is its LAS with plain restoring.
import { markup } from "../../dist/render/markup.js";

const PLOT = { left: 52, top: 16, width: 540, height: 300 };
const SERIES = [
  { way: "tuned", name: "lifted, with a tuned rule file", colour: "#b93a0b", dash: "none" },
  { way: "plain", name: "lifted, plain deprojectivize", colour: "#5b6470", dash: "none" },
  { way: "own", name: "the parser's own way to crossing arcs", colour: "#0b62b8", dash: "6 4" },
];

export function strengthPlot(parsers, treebanks) {
  const points = parsers.toSorted((a, b) => a.plain.las - b.plain.las);
  const all = points.flatMap((point) => SERIES.map(({ way }) => point[way].las));
  const low = 5 * Math.floor((Math.min(...all) - 3) / 5);
  const high = 5 * Math.ceil((Math.max(...all) + 3) / 5);
  const x = (las) => PLOT.left + (PLOT.width * (las - low)) / (high - low);
  const y = (las) => PLOT.top + (PLOT.height * (high - las)) / (high - low);
  const grid = Array.from({ length: (high - low) / 5 + 1 }, (_, step) => {
    const las = low + 5 * step;
    return markup`
      <path d="M${x(low)} ${y(las)}H${x(high)}" stroke="#e4e8ee"/>
      <text x="${x(low) - 8}" y="${y(las) + 4}" text-anchor="end">${las}</text>
      <text x="${x(las)}" y="${y(low) + 18}" text-anchor="middle">${las}</text>`;
  });
  const lines = SERIES.map(({ way, name, colour, dash }, rank) => {
    const places = points.map((point) => [x(point.plain.las), y(point[way].las)]);
    const path = places.map(([across, up], at) => markup`${at ? "L" : "M"}${across} ${up}`);
    const dots = places.map(([across, up]) => markup`<circle cx="${across}" cy="${up}" r="3.5"/>`);
    const keyY = PLOT.top + 16 + 18 * rank;
    return markup`
      <g fill="${colour}">
        <path d="${path}M${PLOT.left + 12} ${keyY}h26" fill="none"
          stroke="${colour}" stroke-width="2" stroke-dasharray="${dash}"/>
        ${dots}
        <text x="${PLOT.left + 46}" y="${keyY + 4}">${name}</text>
      </g>`;
  });
  // The lines rise to the right, so below and to the right of a point there is room.
  const names = points.map(({ name, plain, own }) => {
    const below = y(Math.min(plain.las, own.las)) + 16;
    return markup`<text x="${x(plain.las) + 6}" y="${below}">${name}</text>`;
  });
  return markup`
    <svg xmlns="http://www.w3.org/2000/svg" width="610" height="364" viewBox="0 0 610 364"
      font-family="system-ui, sans-serif" font-size="13" fill="#1c2128">
      <rect width="100%" height="100%" fill="#fff"/>
      ${grid}${lines}${names}
      <text x="${PLOT.left + PLOT.width / 2}" y="356" text-anchor="middle">
        Parser strength: LAS with plain deprojectivize, mean of ${treebanks.join(" and ")}
      </text>
      <text transform="translate(14 ${PLOT.top + PLOT.height / 2}) rotate(-90)">LAS</text>
    </svg>\n`.text;
}
