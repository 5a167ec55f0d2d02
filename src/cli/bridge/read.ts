/**
 * The process behind one `read` in Python. Its input is the request. It writes lines of
 * `{"sentences": [...]}` as fast as they are taken, and then the answer.
 */
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { sentenceRecords } from "../../operations/node/inspect.js";
import { answer } from "./answer.js";
import type { Listener } from "./listener.js";
import type { CallRequest } from "./request.js";

const SENTENCES_IN_A_LINE = 200;

async function stream({ paths, options }: CallRequest, { heard }: Listener): Promise<void> {
  const sentences: object[] = [];
  const send = (): boolean =>
    process.stdout.write(
      `${JSON.stringify({ sentences: sentences.splice(0), warnings: heard.warnings.splice(0), problems: heard.problems.splice(0) })}\n`,
    );
  try {
    for (const path of paths)
      for await (const record of sentenceRecords(path, options))
        if (sentences.push(record) === SENTENCES_IN_A_LINE && !send())
          await once(process.stdout, "drain");
  } finally {
    // Those before a bad one are good.
    send();
  }
}

// The reader has stopped, or has gone.
process.stdout.on("error", () => process.exit(0));
process.stdout.write(await answer(await text(process.stdin), stream));
