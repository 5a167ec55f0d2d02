/** The calls that draw. Their code is loaded when it is first needed. */

import { oneOf, wholeNumber } from "../../base/option-checks.js";
import { SCHEMES } from "../../operations/choices.js";
import { writeOutput } from "../../operations/node/io.js";
import { TREES } from "../../render/figures/figure.js";
import { describeError } from "./answer.js";
import type { Listener } from "./listener.js";
import type { CallRequest } from "./request.js";

/** One kind of drawing may refuse a sentence that the others can draw. */
function attempt(draw: () => string): string | object {
  try {
    return draw();
  } catch (error) {
    return describeError(error);
  }
}

export const PICTURE_CALLS = {
  async show({ paths, options }: CallRequest, listener: Listener) {
    const { figuresOfFiles } = await import("../../operations/node/drawing.js");
    const { svgDocument } = await import("../../render/figures/svg.js");
    const { tikzDocument } = await import("../../render/figures/tikz.js");
    const { terminalFigure } = await import("../../render/figures/terminal.js");
    const width = wholeNumber("width", options.width ?? 80, 20, 10_000);
    const { figures, hasMore } = await figuresOfFiles(paths, {
      ...options,
      scheme: oneOf("scheme", options.scheme, SCHEMES),
      trees: oneOf("tree", options.trees, TREES),
    });
    if (hasMore && options.limit === undefined)
      listener.lines([`These are the first ${figures.length} sentences; --limit 0 draws all.`]);
    return {
      text: attempt(() =>
        figures.map((one) => terminalFigure(one, { width, color: false })).join("\n"),
      ),
      svg: attempt(() => svgDocument(figures)),
      tikz: attempt(() => tikzDocument(figures)),
    };
  },

  async report({ paths, output, options }: CallRequest) {
    const { reportOnFiles } = await import("../../operations/node/reporting.js");
    const tag = oneOf("tag", options.tag, ["upos", "xpos"]);
    const { page, data } = await reportOnFiles(paths, options, { ...options, tag });
    if (output !== undefined) await writeOutput(output, [page()]);
    return data;
  },
};
