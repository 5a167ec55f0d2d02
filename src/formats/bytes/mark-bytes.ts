/** Cheap tests on bytes that rule out a lift mark, so that most labels are never decoded. */

/** Every marked label holds one of `|%+`. */
export const IS_MARK_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number("|%+".includes(String.fromCharCode(byte))),
);

/** Each letter's place in "proj"; 0 for any other byte. */
const PLACE_IN_PROJ = Uint8Array.from({ length: 256 }, (_, byte) =>
  Math.max(0, "proj".indexOf(String.fromCharCode(byte))),
);
/** "proj" as four bytes in one number. */
const PROJ = 0x70726f6a;

/**
 * Whether "proj" may be in the span, as it is in the name of every MISC mark. Looks at every fourth
 * byte.
 *
 *   Lang=x|PprojHead=obj
 *       ^   ^   at; the second is a letter of "proj", so the four bytes there are compared
 */
export function holdsProj(view: DataView, start: number, end: number): boolean {
  // A mark has a letter before "proj" and "=" after it.
  for (let at = start + 4; at < end - 1; at += 4) {
    const first = at - PLACE_IN_PROJ[view.getUint8(at)];
    if (first + 4 <= end && view.getInt32(first) === PROJ) return true;
  }
  return false;
}
