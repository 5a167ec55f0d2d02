declare const RECORD: unique symbol;

/** A record as the key of a map. Only the `RecordKeys` of that record makes or reads one. */
export type KeyOf<Fields> = string & { readonly [RECORD]: Fields };

/** The record's fields of text, and its one list. */
type TextField<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends string ? Name : never;
}[keyof Fields];
type ListField<Fields> = Exclude<keyof Fields, TextField<Fields>>;

const SEPARATOR = "\t";

/**
 * Turns records into keys and back. A key is the fields in the given order, then the items of the
 * list, joined by tabs. Saved counts hold these keys, so an order that is in use must not change.
 */
export class RecordKeys<Fields> {
  constructor(
    readonly fields: readonly TextField<Fields>[],
    readonly list?: ListField<Fields>,
  ) {}

  /** No part may hold a tab. */
  write(record: Fields): KeyOf<Fields> {
    const parts = this.fields.map((name) => record[name] as string);
    if (this.list) parts.push(...(record[this.list] as string[]));
    return parts.join(SEPARATOR) as KeyOf<Fields>;
  }

  read(key: KeyOf<Fields>): Fields {
    const parts = key.split(SEPARATOR);
    const record: [PropertyKey, unknown][] = this.fields.map((name, index) => [name, parts[index]]);
    if (this.list) record.push([this.list, parts.slice(this.fields.length)]);
    return Object.fromEntries(record) as Fields;
  }
}
