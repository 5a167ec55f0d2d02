import type { Tinypool } from "tinypool";
import { ThreadError } from "../../base/errors.js";
import type { Block } from "../../formats/block.js";
import { ByteQueue, forestallDeoptimization } from "../../formats/bytes/buffers.js";
import { concatBytes } from "../../formats/bytes/bytes.js";
import type { Corpus } from "../../formats/corpus.js";
import { interruptible } from "../interruptible.js";
import type { BlockResult, BlockSettings } from "../process-block.js";
import type { Helpers } from "../run.js";
import type { Task } from "../task.js";
import { BLOCK_BYTES } from "./input.js";
import type { Assignment } from "./worker.js";

/** Blocks that one thread holds, so that it has the next at hand while the main thread is busy. */
const BLOCKS_PER_THREAD = 4;
const PAUSE_MILLISECONDS = 50;

/**
 * The threads beside the main one, which takes blocks too. They start only once the input is known
 * to be large.
 */
export class Threads<Counts> implements Helpers<Counts> {
  readonly window: number;
  #starting: Promise<Tinypool> | undefined;
  /** Set once a thread has loaded its code. Until then the main thread is better off on its own. */
  #pool: Tinypool | undefined;
  /** Bytes still to be seen before the pool starts. */
  #untilStart: number;
  #underWay = 0;
  /** Fails once a thread has died. The pool does not tell of one that exits without an error. */
  #death: Promise<never> = new Promise(() => undefined);

  constructor(
    readonly task: Task<Counts>,
    readonly threads: number,
    knownBytes: number,
    fromBytes: number,
  ) {
    this.window = 8 + 2 * BLOCKS_PER_THREAD * threads;
    this.#untilStart = fromBytes;
    if (knownBytes >= this.#untilStart) this.#starting = this.#start();
  }

  /**
   * Pipes and gzip come in chunks too small to be worth sending to a thread. What has come is
   * handed on when the writer pauses, so that an error in it need not wait.
   */
  async *gathered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    const least = 0.8 * (this.task.blockBytes ?? BLOCK_BYTES);
    const queue = new ByteQueue();
    let timer: NodeJS.Timeout | undefined;
    const pause = (): Promise<unknown> | undefined =>
      queue.length === 0
        ? undefined
        : new Promise((done) => {
            timer = setTimeout(done, PAUSE_MILLISECONDS);
          });
    try {
      for await (const chunk of interruptible(chunks, pause)) {
        clearTimeout(timer);
        if (chunk && queue.length === 0 && chunk.length >= least) yield chunk;
        else if (chunk) queue.append(chunk);
        if (!chunk || queue.length >= least) yield queue.take(queue.length);
      }
    } catch (error) {
      // What was read before a failure still counts, as it does on one thread.
      yield queue.bytes;
      throw error;
    } finally {
      clearTimeout(timer);
    }
    yield queue.bytes;
  }

  take(
    block: Block,
    { charset }: Corpus,
    settings: BlockSettings,
  ): Promise<BlockResult<Counts>> | undefined {
    const { portable } = block;
    if (!portable) return undefined;
    this.#untilStart -= block.bytes.length;
    if (this.#untilStart <= 0) this.#starting ??= this.#start();
    if (!this.#pool || this.#underWay >= BLOCKS_PER_THREAD * this.threads) return undefined;
    const bytes = concatBytes([block.bytes]);
    const assignment: Assignment = { bytes, portable, charset, settings };
    this.#underWay++;
    const result = this.#pool.run(assignment, { transferList: [bytes.buffer as ArrayBuffer] });
    return Promise.race([result, this.#death])
      .catch((cause) => Promise.reject(new ThreadError(cause)))
      .finally(() => this.#underWay--);
  }

  async close(): Promise<void> {
    const pool = await this.#starting;
    // The pool would wait for ever for a dead thread to end.
    await Promise.race([pool?.destroy(), this.#death.catch(() => undefined)]);
  }

  async #start(): Promise<Tinypool> {
    forestallDeoptimization();
    const { Tinypool } = await import("tinypool");
    const pool = new Tinypool({
      filename: new URL("./worker.js", import.meta.url).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      concurrentTasksPerWorker: BLOCKS_PER_THREAD,
      workerData: this.task.recipe,
    });
    this.#death = new Promise((_, fail) => {
      pool.on("error", fail);
      for (const thread of pool.threads) thread.on("exit", () => fail(new Error("it was stopped")));
    });
    // Only a block that is under way needs to hear of it.
    this.#death.catch(() => {
      this.#pool = undefined;
    });
    pool.run(undefined).then(
      () => {
        this.#pool = pool;
      },
      // The run ended first, or no thread can be had; either way the main thread does the work.
      () => undefined,
    );
    return pool;
  }
}
