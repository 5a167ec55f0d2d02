// The command line and the JSON of release 0.1.0. Add to these tables; never take from them.

const SWITCH = { type: "boolean" };
const TEXT = { type: "string" };
const number = (byDefault) => ({ type: "number", default: String(byDefault) });
/** The first choice is the default. */
const oneOf = (...choices) => ({ choices, default: choices[0] });

const OUTPUT = { output: { ...TEXT, alias: "o" } };
const QUIET = { quiet: { ...SWITCH, alias: "q" } };
const TAG = { tag: oneOf("upos", "xpos") };
const SCHEME = { scheme: oneOf("exact", "head", "path", "head+path", "baseline") };
const FORMAT = {
  format: oneOf("auto", "conllu", "conllx", "conll2009", "conll2009-predicted", "csv", "json"),
  encoding: TEXT,
};
const INPUT = { ...FORMAT, "on-error": oneOf("fail", "keep", "skip") };
// The default number of threads may change, since no result depends on it.
const RUNNING = { ...INPUT, ...QUIET, jobs: { alias: "j" }, json: SWITCH };
const COUNTING = { ...RUNNING, "save-counts": TEXT, merge: SWITCH };
const REWRITING = { ...RUNNING, ...OUTPUT, "out-dir": TEXT };
const CONVERTING = { ...REWRITING, to: { choices: ["conllu"] } };

/** By command and flag. A default that --help gives in prose is left out: it may be reworded. */
export const FLAGS = {
  projectivize: {
    ...CONVERTING,
    ...SCHEME,
    order: oneOf("minimal", "shortest", "deepest", "spacy"),
    notation: oneOf("malt", "spacy", "misc"),
    "covered-root": oneOf("none", "ignore", "left", "right", "head"),
    "min-count": number(1),
  },
  deprojectivize: { ...CONVERTING, rules: TEXT },
  stats: COUNTING,
  evaluate: { ...FORMAT, ...QUIET, json: SWITCH, subtypes: { ...SWITCH, default: "true" } },
  rules: {
    ...COUNTING,
    ...OUTPUT,
    ...TAG,
    top: number(20),
    "min-count": number(1),
    coverage: TEXT,
    relation: oneOf("dependent", "all", "none"),
    features: TEXT,
    lemmas: TEXT,
  },
  "grammar induce": {
    ...COUNTING,
    ...OUTPUT,
    ...TAG,
    generalize: number(1),
    arguments: { ...TEXT, default: "nsubj,obj,iobj,csubj,ccomp,xcomp" },
    features: { ...TEXT, default: "Case,Gender,Number,PronType,VerbForm" },
    lemmas: TEXT,
  },
  "grammar check": RUNNING,
  "grammar parse": {
    ...REWRITING,
    best: number(1),
    count: SWITCH,
    linear: SWITCH,
    exact: SWITCH,
    "max-lifts": { type: "number" },
    "max-steps": number(30_000_000),
    text: SWITCH,
  },
  "grammar generate": {
    ...OUTPUT,
    count: { ...number(10), alias: "n" },
    seed: number(1),
    "max-words": number(25),
    trace: SWITCH,
    linear: SWITCH,
  },
  show: {
    ...INPUT,
    ...OUTPUT,
    ...SCHEME,
    to: { choices: ["text", "svg", "tikz"] },
    tree: oneOf("both", "syntactic", "lifted"),
    width: { type: "number" },
    color: SWITCH,
    id: TEXT,
    position: TEXT,
    relation: TEXT,
    "non-projective": SWITCH,
    different: SWITCH,
    limit: { type: "number", alias: "n" },
  },
  report: { ...RUNNING, ...OUTPUT, ...TAG },
};

const keys = (text) => text.split(/\s+/);
const under = (parent, children) => children.map((child) => `${parent}.${child}`);

const TOTALS = keys("sentences words unparsed bad irregular");
const CROSSING_SCORES = under("nonProjective", keys("gold system recovered precision recall"));
const RULE = keys(`rule dependent syntacticGovernor path linearGovernor count opportunities rate
  direction left right examples`);
const STATS = [
  ...keys(`sentences words labels nonProjectiveArcs nonProjectiveArcsPercent nonProjectiveSentences
    nonProjectiveSentencesPercent illNestedSentences liftSteps liftHeights.1 gapDegrees.1
    edgeDegrees.1`),
  ...under("liftedRelations", keys("relation lifted total percent")),
  ...under("schemes", keys("scheme labels recovered recoveredPercent")),
];
const TREE_SCORES = [
  ...keys("sentences words uas las subtypes exactMatch.unlabelled exactMatch.labelled markedWords"),
  ...CROSSING_SCORES,
  ...under("relations", [...keys("relation words uas las"), ...CROSSING_SCORES]),
];
const RULE_FILE = [
  ...keys("format version model"),
  ...under("categories", keys("tag relation features lemmas")),
  ...under("rules", RULE),
];
const CHECK = [
  ...keys("sentences licensed"),
  ...under("rejected", keys("word line sentenceId")),
  ...under("rejected.violations", keys("word rule reason form")),
];

/** By kind of result. A dot leads into an object, or into the items of an array. */
export const KEYS = {
  projectivize: [
    ...TOTALS,
    ...keys("liftedArcs liftedSentences coveredRoots"),
    ...under("backOff", keys("labels words recovered recoveredWithout")),
  ],
  deprojectivize: [...TOTALS, ...keys("restoredArcs restoredSentences unplacedMarks")],
  liftedTree: keys("heads labels"),
  restoredTree: keys("heads labels unplaced"),
  stats: STATS,
  evaluateTrees: TREE_SCORES,
  evaluate: [...TREE_SCORES, ...keys("unparsedGold unparsedSystem")],
  ruleFile: RULE_FILE,
  ruleFileWithCoverage: [...RULE_FILE, ...under("coverage", keys("lifts covered percent"))],
  induce: keys("sentences sRules mRules lpRules lRules words"),
  check: CHECK,
  checkCommand: [...CHECK, ...keys("percent broken.m-rule rejected.file")],
  parse: [...TOTALS, ...keys("parsed relaxed noParse overLimit")],
  report: [...STATS, ...keys("name recommended"), ...under("rules", RULE)],
};
