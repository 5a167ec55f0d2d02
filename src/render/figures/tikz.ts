import stringWidth from "string-width";
import { refuse } from "../../base/errors.js";
import { type Figure, highest, type Panel, RIGHT_TO_LEFT } from "./figure.js";

/** TeX cannot measure a picture much wider than this many words make. */
const MOST_TIKZ_WORDS = 200;

const SPELLINGS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "|": "\\textbar{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  '"': "\\textquotedbl{}",
  "'": "\\textquotesingle{}",
  "`": "\\textasciigrave{}",
  // \& parts the words of a deptext.
  "&": "\\symbol{38}",
  "-": "-{}",
  ",": ",{}",
};

function escapeTex(text: string): string {
  const escaped = text.replace(
    /[\\~^|<>"'`&{}$#%_]|([-,])(?=\1)/g,
    (character) => SPELLINGS[character] ?? `\\${character}`,
  );
  return RIGHT_TO_LEFT.test(text) ? `\\rtl{${escaped}}` : escaped;
}

function picture(figure: Figure, panel: Panel): string {
  const { heads, levels } = panel;
  const size = heads.length - 1;
  if (size > MOST_TIKZ_WORDS)
    refuse(
      "over-limit",
      `${figure.title} is past the limit of ${MOST_TIKZ_WORDS} words for TikZ`,
      "Draw it as SVG",
    );
  const column = (word: number): number => (figure.rightToLeft ? size + 1 - word : word);
  const words = Array.from({ length: size }, (_, index) => column(index + 1));
  // The label of an arc between neighbours must fit between them.
  const gapAfter = (index: number): string => {
    const [left, right] = [words[index], words[index + 1]];
    const labels = figure.panels.map((one) =>
      one.heads[left] === right
        ? one.labels[left]
        : one.heads[right] === left
          ? one.labels[right]
          : "",
    );
    const missing =
      0.75 * highest(labels.map((label) => stringWidth(label))) +
      3 -
      (stringWidth(figure.forms[left]) + stringWidth(figure.forms[right])) / 2 -
      2;
    return missing > 0 ? `[${missing.toFixed(1)}ex]` : "";
  };
  const row = (cells: readonly string[], spaced: boolean): string => {
    const after = (index: number): string =>
      index + 1 < size ? ` \\&${spaced ? gapAfter(index) : ""}` : "";
    return `    ${words.map((word, index) => `{${cells[word]}}${after(index)}`).join(" ")} \\\\`;
  };
  const edges = words.map((word) => {
    const style = panel.marked.has(word) ? ", marked" : panel.onPath[word] ? ", on path" : "";
    const label = `{${column(word)}}{${escapeTex(panel.labels[word])}}`;
    return heads[word] === 0
      ? `  \\deproot[edge height=${3 * (highest(levels) + 2)}ex${style}]${label}`
      : `  \\depedge[edge height=${3 * levels[word]}ex${style}]{${column(heads[word])}}${label}`;
  });
  return [
    `% ${figure.title}: ${panel.name}`,
    "\\begin{dependency}[label style={draw=none}, edge slant=2pt]",
    "  \\begin{deptext}[column sep=.3em]",
    row(figure.forms.map(escapeTex), true),
    ...(figure.tags.some(Boolean)
      ? [
          row(
            figure.tags.map((tag) => `\\tiny ${escapeTex(tag)}`),
            false,
          ),
        ]
      : []),
    "  \\end{deptext}",
    ...edges,
    "\\end{dependency}",
  ].join("\n");
}

/** A document with one page for each tree. */
export function tikzDocument(figures: readonly Figure[]): string {
  return String.raw`% Compile with xelatex or lualatex; for Latin script pdflatex will do.
\documentclass[multi=dependency, border=4pt]{standalone}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
\else
  \usepackage{fontspec}
  \IfFontExistsTF{Noto Serif}{\setmainfont{Noto Serif}}{\IfFontExistsTF{DejaVu Serif}{\setmainfont{DejaVu Serif}}{}}
\fi
% Put a font for right-to-left words here if this one does not suit.
\newcommand{\rtl}[1]{{\ifPDFTeX\else\IfFontExistsTF{DejaVu Sans}{\fontspec{DejaVu Sans}}{}\ifLuaTeX\textdir TRT\fi\fi #1}}
\usepackage{tikz-dependency}
\depstyle{marked}{edge style={red!70!black, dashed, thick}, label style={draw=none, text=red!70!black}}
\depstyle{on path}{edge style={blue!70!black, very thick}, label style={draw=none, text=blue!70!black}}
\begin{document}
${figures.flatMap((figure) => figure.panels.map((panel) => picture(figure, panel))).join("\n")}
\end{document}
`;
}
