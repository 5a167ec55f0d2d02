import type { Tinypool } from "tinypool";
import type { Block } from "../../formats/block.js";
import type { Corpus } from "../../formats/corpus.js";
import type { BlockResult, BlockSettings } from "../process-block.js";
import type { Helpers } from "../run.js";
import type { Task } from "../task.js";
import { BLOCK_BYTES } from "./input.js";
import type { Assignment } from "./worker.js";

/** Below this many blocks, threads take longer to start than they save. */
const FEWEST_BLOCKS = 32;

/** A pool that starts only once the input is known to be large. */
export class Threads<Counts> implements Helpers<Counts> {
  readonly window: number;
  #pool: Promise<Tinypool> | undefined;
  /** Bytes still to be seen before the pool starts. */
  #untilStart: number;

  constructor(
    readonly task: Task<Counts>,
    readonly jobs: number,
    knownBytes: number,
  ) {
    this.window = 4 * jobs;
    const worthwhile = FEWEST_BLOCKS * (task.blockBytes ?? BLOCK_BYTES);
    this.#untilStart = knownBytes >= worthwhile ? 0 : worthwhile;
  }

  take(block: Block, { charset }: Corpus, settings: BlockSettings): Promise<BlockResult<Counts>> | undefined {
    this.#untilStart -= block.bytes.length;
    // A CSV block can fail as a whole, and only a block done here keeps its InputError.
    if (this.#untilStart > 0 || !block.portable || block.portable.dialect.csv || !this.task.recipe) return undefined;
    const assignment: Assignment = { bytes: block.bytes, ...block.portable, charset, settings };
    this.#pool ??= this.#start();
    return this.#pool.then((pool) => pool.run(assignment, { transferList: [block.bytes.buffer as ArrayBuffer] }));
  }

  async close(): Promise<void> {
    await (await this.#pool)?.destroy();
  }

  async #start(): Promise<Tinypool> {
    const { Tinypool } = await import("tinypool");
    return new Tinypool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: this.jobs,
      maxThreads: this.jobs,
      concurrentTasksPerWorker: 4,
      workerData: this.task.recipe,
    });
  }
}
