// The same two sentences, as other tools write them. In each, "parva" must move from "casa" to
// "stat".
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { deprojectivizeStream, projectivizeStream, projectivizeText } from "../../src/index.js";
import { collect, workspace } from "../support/files.js";

const WORDS = [
  { form: "parva", tag: "ADJ", head: 3, label: "amod" },
  { form: "stat", tag: "VERB", head: 0, label: "root" },
  { form: "casa", tag: "NOUN", head: 2, label: "nsubj" },
  { form: "ibi", tag: "ADV", head: 2, label: "advmod" },
].map((word, index) => ({ ...word, id: index + 1 }));
const EXPECTED = "parva 2 amod|nsubj\nstat 0 root\ncasa 2 nsubj\nibi 2 advmod\n".repeat(2);

const twice = (make) => [0, 1].map(make);
const table = (cells, { delimiter = "\t", before = "", after = "\n" } = {}) =>
  twice(
    (sentence) =>
      `${before}${WORDS.map((word) => `${cells(word, sentence).join(delimiter)}\n`).join("")}${after}`,
  ).join("");
const frame = (header, cells) => `${header}\n${table(cells, { delimiter: ",", after: "" })}`;
const column = (pick) => WORDS.map((word) => (typeof pick === "string" ? word[pick] : pick(word)));
const lines = (record) => `${JSON.stringify(record)}\n`.repeat(2);
/** From 0, with the root its own head, after this many earlier words. */
const selfHead = ({ id, head }, skipped = 0) => (head || id) - 1 + skipped;
const conllu =
  (head, id = (word) => word.id) =>
  (word) => [id(word), word.form, "_", word.tag, "_", "_", head(word), word.label, "_", "_"];

const ROWS = twice((sent_id) =>
  WORDS.map(({ id, form, head, label }) => ({ sent_id, id, form, head, label })),
).flat();

const FILES = {
  "CoNLL-2008": table(({ id, form, tag, head, label }) => [
    id,
    form,
    form,
    tag,
    tag,
    form,
    form,
    tag,
    head,
    label,
    "_",
    "A0",
  ]),
  "CoNLL-2008 with no predicate": table(({ id, form, tag, head, label }) => [
    id,
    form,
    "_",
    tag,
    "_",
    "_",
    "_",
    "_",
    head,
    label,
    "_",
  ]),
  "CoreNLP's columns": table(({ id, form, tag, head, label }) => [
    id,
    form,
    form,
    tag,
    "O",
    head,
    label,
  ]),
  MaltTab: table(({ form, tag, head, label }) => [form, tag, head, label]),
  "TIGER's ids": table(({ id, form, tag, head, label }, n) => [
    `${n + 1}_${id}`,
    form,
    "_",
    "_",
    tag,
    "_",
    "_",
    "_",
    head,
    "_",
    label,
    "_",
    "_",
    "_",
    "_",
  ]),
  "sentence tags": table(
    conllu(({ head }) => head),
    { before: '<s id="x">\n', after: "</s>\n" },
  ),
  "a vertical file": `<?xml version="1.0"?>\n<text>\n${table(({ id, form, tag, head, label }) => [form, tag, id, head, label], { before: "<s>\n", after: "<g/>\n</s>\n" })}</text>\n`,
  "labels before heads": table(({ id, form, tag, head, label }) => [id, form, tag, label, head]),
  "a root that is its own head": table(conllu(({ id, head }) => head || id)),
  "-1 for the root": table(conllu(({ head }) => head || -1)),
  "IDs and heads from 0": table(
    conllu(
      ({ head }) => head - 1,
      ({ id }) => id - 1,
    ),
  ),
  offsets: table(conllu(({ id, head }) => head && head - id)),
  "a row for the root": table(
    conllu(({ head }) => head),
    { before: `0\tROOT${"\t_".repeat(8)}\n` },
  ),
  "R's udpipe": frame(
    '"doc_id","sentence_id","sentence","token_id","token","feats","head_token_id","dep_rel"',
    ({ id, form, head, label }, n) => [
      `"doc${n}"`,
      1,
      '"a, b"',
      `"${id}"`,
      `"${form}"`,
      "NA",
      `"${head}"`,
      `"${label}"`,
    ],
  ),
  "spaCy's tokens through a document": frame("sent_id,i,text,dep_,head,head_i", (word, n) => [
    n,
    word.id - 1 + 4 * n,
    word.form,
    word.label,
    "text",
    selfHead(word, 4 * n),
  ]),
  "a frame whose index runs on, but not its heads": frame(",sent,text,dep,head", (word, n) => [
    word.id - 1 + 4 * n,
    n,
    word.form,
    word.label,
    selfHead(word),
  ]),
  "a header of unknown names": frame("Nr,Wort,Kopf,Funktion", ({ id, form, head, label }) => [
    id,
    form,
    head,
    label,
  ]),
  "spaCy's training data": lines({
    words: column("form"),
    heads: column((word) => selfHead(word)),
    deps: column("label"),
  }),
  "spaCy's Doc.to_json": JSON.stringify({
    text: "😀 parva stat casa ibi ".repeat(2),
    sents: twice((n) => ({ start: 2 + 22 * n, end: 21 + 22 * n })),
    tokens: twice((n) =>
      WORDS.map((word, at) => {
        const start = [2, 8, 13, 18][at] + 22 * n;
        return {
          id: at + 4 * n,
          start,
          end: start + word.form.length,
          dep: word.label,
          head: selfHead(word, 4 * n),
        };
      }),
    ).flat(),
  }),
  "spaCy 2's offsets": JSON.stringify([
    {
      id: 0,
      paragraphs: [
        {
          sentences: twice((n) => ({
            tokens: WORDS.map(({ id, form, head, label }) => ({
              id: id - 1 + 4 * n,
              orth: form,
              head: head && head - id,
              dep: label,
            })),
          })),
        },
      ],
    },
  ]),
  "CoreNLP's JSON": JSON.stringify(
    {
      sentences: twice(() => ({
        basicDependencies: WORDS.toReversed().map(({ id, head, label }) => ({
          dep: label,
          governor: head,
          governorGloss: WORDS[head - 1]?.form ?? "ROOT",
          dependent: id,
        })),
        tokens: WORDS.map(({ id, form }) => ({ index: id, word: form })),
      })),
      corefs: { 1: [{ id: 1, text: "casa", headIndex: 3 }] },
    },
    null,
    1,
  ),
  Trankit: lines({
    tokens: [{ id: [1, 2], text: "x", expanded: WORDS.slice(0, 2) }, ...WORDS.slice(2)],
  }),
  HanLP: JSON.stringify({
    dep: twice(() => column(({ head, label }) => [head, label])),
    "tok/fine": twice(() => column("form")),
  }),
  LTP: JSON.stringify({
    dep: twice(() => ({ head: column("head"), label: column("label") })),
    cws: twice(() => column("form")),
  }),
  "arrays with a root": lines({
    tokens: ["<ROOT>", ...column("form")],
    heads: [0, ...column("head")],
    labels: ["-", ...column("label")],
  }),
  "keys of unknown names": lines({
    toks: column("form"),
    gov: column("head"),
    funcs: column("label"),
  }),
  "a tab at the end of some lines": table(conllu(({ head }) => head)).replaceAll(
    "\t_\t_\n",
    (_, at) => (at < 150 ? "\t\n" : "\n"),
  ),
  "MaltTab with a tab at the end": table(({ form, tag, head, label }) => [
    form,
    tag,
    head,
    label,
    "",
  ]),
  "heads with a plus sign": table(conllu(({ head }) => head && `+${head}`)),
  "offsets with a plus sign": table(({ id, form, tag, head, label }) => [
    form,
    form,
    tag,
    label,
    head > id ? `+${head - id}` : head && head - id,
  ]),
  "XML comments": `<!-- two\nlines, a > and a\ttab -->\n${table(({ id, form, tag, head, label }) => [form, tag, id, head, label], { before: "<s>\n<!-- one -->\n", after: "</s>\n" })}`,
  "spaces inside tabbed cells": table(({ id, form, tag, head, label }) => [
    id,
    form,
    `${form} a b 1`,
    tag,
    head,
    label,
  ]),
  "code fences among prose": `Here you are:\n\n${table(
    conllu(({ head }) => head),
    { before: "```conllu\n", after: "```\n\n```python\nprint(1)\n```\nAnd so on.\n" },
  )}`,
  "JSON in a code fence": `Sure!\n\`\`\`json\n${JSON.stringify(
    twice(() => WORDS),
    null,
    1,
  )}\n\`\`\`\n`,
  "a header in each code fence": table(({ id, form, head, label }) => [id, form, head, label], {
    delimiter: ",",
    before: "~~~csv\nid,form,head,deprel\n",
    after: "~~~\n",
  }),
  "an array of batches": JSON.stringify(
    twice(() => ({
      tokens: [column("form")],
      heads: [column("head")],
      deprels: [column("label")],
    })),
  ),
  "a batch": JSON.stringify({
    text: ["a", "b"],
    tokens: twice(() => column("form")),
    head: twice(() => column("head")),
    deprel: twice(() => column("label")),
  }),
  "batches of lists of words": JSON.stringify([twice(() => WORDS), []]),
  "pandas, a sentence a row": JSON.stringify({
    tokens: { ...twice(() => column("form")) },
    head: { ...twice(() => column("head")) },
    deprel: { ...twice(() => column("label")) },
  }),
  "pandas, a word a row": JSON.stringify(
    Object.fromEntries(
      Object.keys(ROWS[0]).map((key) => [key, { ...ROWS.map((row) => row[key]) }]),
    ),
  ),
  "pandas by index": JSON.stringify({ ...ROWS }),
  "pandas, split": JSON.stringify({
    columns: Object.keys(ROWS[0]),
    index: [...ROWS.keys()],
    data: ROWS.map(Object.values),
  }),
  "pandas, with no sentence column": JSON.stringify(ROWS.map(({ sent_id, ...row }) => row)),
  "IDs as strings": lines([
    { id: ["1", "2"], text: "x" },
    ...WORDS.map((word) => ({ ...word, id: String(word.id) })),
  ]),
  "IDs as floats": lines([{ id: [1, 2], text: "x" }, ...WORDS]).replace(
    /"id":(\d|\[.*?\])/g,
    (id) => id.replace(/\d/g, "$&.0"),
  ),
  "an array of float IDs": lines({
    id: column("id"),
    tokens: column("form"),
    head: column("head"),
    deprel: column("label"),
  }).replace(/\d/g, "$&.0"),
  "words with unknown keys": lines(
    WORDS.map(({ form, head, label }) => ({ w: form, attaches: head, as: label })),
  ),
};

const lift = (input, options) => collect(projectivizeStream(input, options));
const wordsOf = (conllu) =>
  [...String(conllu).matchAll(/^\d+\t(.*)/gm)]
    .map(
      ([, line]) =>
        `${line
          .split("\t")
          .filter((_, at) => [0, 5, 6].includes(at))
          .join(" ")}\n`,
    )
    .join("");

async function warningsOf(input, options) {
  const messages = [];
  await lift(input, { ...options, onWarning: ({ message }) => messages.push(message) });
  return messages.join("\n");
}

describe.each(Object.entries(FILES))("%s", (_, content) => {
  const bytes = Buffer.from(content);

  test("is read, and written back in its own way", async () => {
    const lifted = await lift(bytes);
    const converted = String(await lift(bytes, { to: "conllu" }));
    expect(wordsOf(converted)).toBe(EXPECTED);
    expect(String(await collect(deprojectivizeStream(lifted)))).toBe(content);
    // With its marks taken off, the lifted file is a projective one in the same layout.
    expect(String(await lift(String(lifted).replaceAll("|nsubj", ""), { to: "conllu" }))).toBe(
      converted.replaceAll("|nsubj", ""),
    );
  });

  test("may come byte by byte", async () => {
    expect(await lift([...bytes].map((byte) => Uint8Array.of(byte)))).toEqual(await lift(bytes));
  });
});

describe("evidence", () => {
  test("a guess is told, and a known layout is not", async () => {
    expect(await warningsOf(FILES["a vertical file"])).toContain(
      "--columns id=3,form=1,upos=2,head=4,deprel=5",
    );
    expect(await warningsOf(FILES["keys of unknown names"])).toContain(
      "form=toks,head=gov,deprel=funcs",
    );
    expect(await warningsOf(FILES.offsets)).toContain("--numbering offsets");
    expect(await warningsOf(FILES["CoNLL-2008"])).toBe("");
  });

  test.each([
    ["two columns of trees", table(({ id, form, head, label }) => [id, form, head, head, label])],
    [
      "labels that nothing marks",
      table(({ id, form, head }) => [id, form, head, "xyzw"[id - 1], "klmn"[id - 1]]),
    ],
    [
      "two keys of trees",
      lines({ toks: column("form"), a: column("head"), b: column("head"), c: column("label") }),
    ],
  ])("with %s it is refused, and the --columns value that is printed works", async (_, content) => {
    const { remedy } = await lift(content).catch((error) => error);
    const [, columns] = /--columns (\S+)/.exec(remedy);
    expect(wordsOf(await lift(content, { columns, to: "conllu" }))).toMatch(/^parva 2 \w+\|/);
  });

  test("--columns may list the columns in order, and must name real ones", async () => {
    expect(
      wordsOf(await lift(FILES.MaltTab, { columns: "form,_,head,deprel", to: "conllu" })),
    ).toBe(EXPECTED);
    await expect(lift(FILES.MaltTab, { columns: "head=9" })).rejects.toThrow(/has 4 columns/);
    await expect(lift(FILES.Trankit, { columns: "head=gov" })).rejects.toThrow(
      /names "gov" for head/,
    );
    await expect(lift(FILES.MaltTab, { columns: "haed=3" })).rejects.toThrow(/no field/);
  });

  test.each([
    ["sent_id,id,form,head,deprel", ["1,1,ibi,0,root", "2,1,ibi,2,advmod", "2,2,stat,0,root"]],
    ["id,form,head,deprel", ["1,ibi,0,root", "1,ibi,2,advmod", "2,stat,0,root"]],
  ])("a sentence of one word gives the next one no second head: %s", async (header, rows) => {
    const text = await projectivizeText(`${[header, ...rows].join("\n")}\n`, { to: "conllu" });
    expect(text.match(/^\d\t\w+/gm)).toEqual(["1\tibi", "1\tibi", "2\tstat"]);
  });

  test("--numbering settles what the evidence leaves open", async () => {
    const record = '{"tokens": ["a", "b", "c"], "head": [2, 1, 1], "deprel": ["x", "y", "z"]}';
    await expect(projectivizeText(record)).rejects.toMatchObject({ code: "cycle" });
    expect(await projectivizeText(record, { numbering: "from-0" })).toContain(
      '[1, 1, 1], "deprel": ["x|z"',
    );
  });

  test.each([0, 1])(
    "one self-headed root in an ordinary file is an error (sentence %i)",
    async (bad) => {
      const content = table((word, n) =>
        conllu(({ id, head }) => head || (n === bad ? id : 0))(word),
      );
      await expect(lift(content)).rejects.toMatchObject({ code: "cycle", line: 2 + 5 * bad });
    },
  );

  test.each([
    ['<?xml version="1.0"?>\n<treebank>\n<word id="1" head="0"/>\n</treebank>\n', /this is XML/],
    ["amod(casa-3, parva-1)\nroot(ROOT-0, stat-2)\n", /typed dependencies/],
    ["[[{'id': 1, 'head': 0, 'deprel': 'root'}]]", /Python value/],
    [FILES["sentence tags"].replace("casa", "\n"), /line break inside a form/],
    [FILES["sentence tags"].replace("casa\t_", "\t\t\t"), /a tab inside a form/],
    [
      table(conllu(({ head }) => head)).replace(/^1.*\n/, (line) => line + line.replace("3", "2")),
      /word 1 has two heads/,
    ],
    [table(conllu(({ head }) => (head === 3 ? "2|3" : head))), /word 1 has two heads/],
    ["sent_id,id,form,head,deprel\n1,1,a,0,x\n1,1,a,2,y\n1,2,b,1,z\n", /word 1 has two heads/],
    [lines([...WORDS, { ...WORDS[3], head: 1 }]), /word 4 has two heads/],
    [
      lines({ tokens: ["a", "b"], head: [[0, 2], [1]], deprel: [["x", "y"], ["z"]] }),
      /word 1 has two heads/,
    ],
    ["#FORMAT=WebAnno TSV 3.3\n\n1-1\t0-5\tparva\tamod\t1-3\t\n", /WebAnno TSV.*Export/],
    ["| id | form | head | deprel |\n|---|:--|--:|---|\n| 1 | a | 0 | root |\n", /Markdown table/],
    [`${"a.conllu".padEnd(257, "\0")}ustar${"\0".repeat(300)}`, /tar archive.*tar -xf/],
    ["PK\x03\x04\x14\0", /zip archive/],
    ["PAR1\x15\x04\x15\0", /Parquet.*to_json/],
    ["Příliš\tžluťoučký\n", /"Příliš\tžluťoučký"/],
    ['[{"id": 1, "head": 0, "deprel": "a"},\nžluť]', /found "žluť\]"/],
    [
      `\`\`\`\n${FILES["sentence tags"]}\`\`\`\n1\tx\t_\n`,
      /input:15: this line of a tree is outside/,
    ],
    ["[".repeat(200), /nested past the limit of 100/],
    [`[${"1,".repeat(2_100_000)}1]`, /2000000 JSON values/],
    [FILES["sentence tags"] + "\n".repeat(600_000), /500000 lines/],
  ])("a refusal names what it saw (%#)", async (content, message) => {
    await expect(
      lift(content, { format: content.startsWith("[1") ? "json" : "auto" }),
    ).rejects.toThrow(message);
  });

  test("spaCy's DocBin is refused by name", async () => {
    await expect(lift(deflateSync("a DocBin is packed so"))).rejects.toThrow(/DocBin.*to_json/);
  });

  test("a file with no tree is no quiet success", () => {
    const { run } = workspace({ unparsed: table(conllu(() => "_")), empty: "# nothing\n" });
    expect(run("projectivize -q unparsed").stderr).toContain("no sentence in it has a tree");
    expect(run("stats -q empty").stderr).toContain("no sentence");
  });
});

describe("--to conllu", () => {
  const convert = (content) =>
    projectivizeText(typeof content === "string" ? content : JSON.stringify(content), {
      to: "conllu",
    });
  const idsOf = (text) =>
    text
      .match(/^[\d.-]+\t[^\t]+/gm)
      .join(" ")
      .replaceAll("\t", ":");
  const hub = {
    text: "Va al mar",
    tokens: ["Va", "al", "a", "el", "mar", "va"],
    upos: [16, 13, 2, 8, 0, 16],
    head: ["0", "None", "4", "4", "1", "None"],
    deprel: ["root", "_", "case", "det", "obl", "_"],
    misc: [`{'A': "d'un", 'B': 'say \\'no\\' "x"', 'C': 'a\\\\b\\xa0'}`, ...Array(5).fill("None")],
  };

  test("rebuilds the ranges, empty nodes and strings of a Hugging Face record", async () => {
    const text = await convert(hub);
    expect(idsOf(text)).toBe("1:Va 2-3:al 2:a 3:el 4:mar 4.1:va");
    expect(text).toContain(`\tA=d'un|B=say 'no' "x"|C=a\\b\u00a0\n`);
  });

  test("says when a range cannot be rebuilt", async () => {
    expect(
      await warningsOf(JSON.stringify({ ...hub, text: undefined }), { to: "conllu" }),
    ).toContain("1 sentence with a multiword token that could not be rebuilt");
  });

  test("tells Stanza's ranges from its empty words", async () => {
    const [a, b] = [1, 2].map((id) => ({ id, text: "w", head: id - 1, deprel: "x" }));
    const others = [
      [1, 2],
      [1, 1],
      [1, 2],
    ].map((id) => ({ id, text: "o" }));
    expect(idsOf(await convert([others[0], a, others[1], others[2], b]))).toBe(
      "1-2:o 1:w 1.1:o 1.2:o 2:w",
    );
  });

  test("takes off Excel's quotes, however late they come, but not a text's own", async () => {
    const plain = table(conllu(({ head }) => head)).repeat(100);
    const last = '1\t""""\t","\t_\t_\t_\t0\troot\t_\t_\n\n';
    expect(await convert(plain + last)).toContain('1\t"\t,\t');
    expect(await convert(`${plain}# text = """"\n${last}`)).toContain('1\t""""\t');
  });

  test("refuses a form that CoNLL-U cannot hold", async () => {
    await expect(convert({ words: ["\n"], head: [0], deprel: ["root"] })).rejects.toThrow(
      /a line break inside the form/,
    );
  });
});

describe("a name or a place does not outweigh the content", () => {
  const entity = ({ id }) => (id === 1 ? "B-PER" : "O");

  test.each(
    Object.entries({
      "ten columns, with the labels in the sixth": table(({ id, form, tag, head, label }) => [
        id,
        form,
        "_",
        tag,
        "_",
        label,
        head,
        "Case=Nom|Number=Sing",
        "_",
        "_",
      ]),
      "a column of entities named label": frame(
        "sent_id,id,word,label,head,dep_label",
        (word, n) => [n, word.id, word.form, entity(word), word.head, word.label],
      ),
      "a key of entities named labels": lines({
        tokens: column("form"),
        labels: column(entity),
        heads: column("head"),
        deps: column("label"),
      }),
      "four columns, the tag first": table(({ form, tag, head, label }) => [
        tag,
        form,
        head,
        label,
      ]),
    }),
  )("%s", async (_, content) => {
    expect(wordsOf(String(await lift(content, { to: "conllu" })))).toBe(EXPECTED);
    expect(await warningsOf(content)).toContain("It is read as --columns");
  });

  test("a data frame in JSON is parted at its sentence ids", async () => {
    const rows = twice((n) =>
      WORDS.map(({ form, head, label }) => ({ sentence_id: n, form, head, label })),
    );
    expect(wordsOf(String(await lift(JSON.stringify(rows.flat()), { to: "conllu" })))).toBe(
      EXPECTED,
    );
  });

  test("a list of arcs in another order than the words is refused", async () => {
    await expect(lift("dependent,head,relation\n2,0,root\n3,2,nsubj\n1,3,amod\n")).rejects.toThrow(
      "out of sequence",
    );
  });

  test("--columns for the tree leaves the other columns of CoNLL-U in place", async () => {
    const content = table(conllu(({ head }) => head));
    const lifted = await lift(content, { notation: "misc" });
    expect(
      String(await collect(deprojectivizeStream(lifted, { columns: "head=7,deprel=8" }))),
    ).toBe(content);
  });

  test("a line of JSON with no sentence is counted, and a kept record becomes a comment", async () => {
    const good = lines({ tokens: column("form"), head: column("head"), deprel: column("label") });
    expect(await warningsOf(`${good}{"error": "timeout"}\n`)).toContain("1 sentence not found");
    const kept = await lift(`${good}{"tokens": ["a"], "head": [0, 1]}\n`, {
      to: "conllu",
      onError: "keep",
    });
    expect(String(kept)).toContain('\n# unconverted = {"tokens"');
  });
});

describe("labels that are numbers", () => {
  const code = ({ id }) => 10 + id;
  test.each(
    Object.entries({
      "CoNLL-U": table((word) => conllu(({ head }) => head)({ ...word, label: code(word) })),
      MaltTab: table((word) => [word.form, word.tag, word.head, code(word)]),
      "a frame": frame("id,form,head,label", (word) => [word.id, word.form, word.head, code(word)]),
      JSON: lines({ tokens: column("form"), head: column("head"), deprel: column(code) }),
    }),
  )("are lifted and restored in %s", async (_, content) => {
    expect(wordsOf(await lift(content, { to: "conllu" }))).toMatch(/^parva 2 11\|13\nstat 0 12/);
    expect(String(await collect(deprojectivizeStream(await lift(content))))).toBe(content);
  });
});

describe("a frame whose IDs run on with no sentence column", () => {
  const words = (sentences, first, headOf) =>
    Array.from({ length: sentences }, (_, n) =>
      [...WORDS, { id: 5, form: ".", head: 2, label: "punct" }].map((word) => ({
        id: word.id + 5 * n + first - 1,
        form: word.form,
        head: headOf(word, 5 * n),
        label: word.label,
      })),
    ).flat();
  const csv = (rows) =>
    `id,form,head,label\n${rows.map((row) => `${Object.values(row)}\n`).join("")}`;
  const runOn = ({ head }, before) => head && head + before;

  test.each([
    ["CSV from 1", (n) => csv(words(n, 1, runOn))],
    ["CSV from 0", (n) => csv(words(n, 0, selfHead))],
    ["JSON from 1", (n) => JSON.stringify(words(n, 1, runOn))],
    ["JSON from 0", (n) => JSON.stringify(words(n, 0, selfHead))],
  ])("is parted where its heads show: %s", async (_, write) => {
    for (const sentences of [2, 300]) {
      const pieces = write(sentences).match(/.{1,700}/gs);
      expect(wordsOf(await lift(pieces, { to: "conllu" }))).toBe(
        `${EXPECTED.slice(0, EXPECTED.length / 2)}. 2 punct\n`.repeat(sentences),
      );
      expect(String(await collect(deprojectivizeStream(await lift(pieces))))).toBe(
        write(sentences),
      );
    }
  });

  test("is refused if its heads start anew", async () => {
    await expect(lift(csv(words(3, 1, ({ head }) => head)))).rejects.toThrow(
      /Add a column sentence_id/,
    );
  });
});
