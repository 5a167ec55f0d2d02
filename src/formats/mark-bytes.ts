/** Cheap tests on bytes that rule out a lift mark, so that most labels are never decoded. */

/** Every marked label holds one of `|%+`. */
export const MARK_BYTE = 1;
/** Padding, which is no part of the label. */
export const ODD_BYTE = 2;

export const LABEL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  "|%+".includes(String.fromCharCode(byte)) ? MARK_BYTE : byte <= 0x20 ? ODD_BYTE : 0,
);

const PLACE_IN_PROJ = Int8Array.from({ length: 256 }, (_, byte) => "proj".indexOf(String.fromCharCode(byte)));

/** Whether "proj" may be in the span, as it is in the name of every MISC mark. Looks at every fourth byte. */
export function holdsProj(bytes: Uint8Array, start: number, end: number): boolean {
  // A mark has a letter before "proj" and "=" after it.
  for (let at = start + 4; at < end - 1; at += 4) {
    const p = at - PLACE_IN_PROJ[bytes[at]];
    if (bytes[p] === 0x70 && bytes[p + 1] === 0x72 && bytes[p + 2] === 0x6f && bytes[p + 3] === 0x6a) return true;
  }
  return false;
}
