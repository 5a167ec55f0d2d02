/**
 * The items, with an undefined wherever the promise from `alarm` settles before the next item
 * comes. So a reader can do other work while a pipe's writer pauses.
 */
export async function* interruptible<Item>(
  items: AsyncIterable<Item>,
  alarm: () => Promise<unknown> | undefined,
): AsyncGenerator<Item | undefined> {
  const iterator = items[Symbol.asyncIterator]();
  const ignore = (): undefined => undefined;
  let awaited: Promise<IteratorResult<Item>> | undefined;
  try {
    for (;;) {
      awaited ??= iterator.next();
      const ringing = alarm()?.then(ignore, ignore);
      const next = await (ringing ? Promise.race([awaited, ringing]) : awaited);
      if (next) awaited = undefined;
      if (next?.done) return;
      yield next?.value;
    }
  } finally {
    // Closing waits for the item that is awaited, which may never come.
    const closing = iterator.return?.();
    if (awaited) for (const promise of [awaited, closing]) promise?.catch(ignore);
    else await closing;
  }
}
