// Inputs of any size for each limit, shared by the tests and the benchmark.
import { deflateSync } from "node:zlib";

import { type App, EXPRESSIONS, link } from "./app.ts";

/** 1 GB, in WebAssembly's pages of 64 KB. */
export const CAPPED_PAGES = 15_258;
/** A browser in which neither the app nor a worker can have more memory than that. */
export const CAPPED = {
  launchOptions: { executablePath: process.env.PARSEWALK_BROWSER, args: [`--js-flags=--wasm-max-mem-pages=${CAPPED_PAGES}`] },
};

const padded = (size: number) => `S -> a\n${"// a line of padding\n".repeat(size / 22)}`.padEnd(size, "\n");
const nested = (depth: number) => `${"(".repeat(depth)}a${")".repeat(depth)}`;

export const parse = (method: string, count: number, src = "S -> S a | a") => link("parse", { src, method, input: "a ".repeat(count), step: "end" });

export async function file(app: App, text: string) {
  await app.open(link("sets", { src: EXPRESSIONS }));
  await app.openFile("large.txt", Buffer.from(text));
}

interface Limit {
  name: string;
  message: RegExp;
  /** The largest size that is within it. */
  most: number;
  attempt: (app: App, size: number) => Promise<void>;
}

function linked(name: string, message: RegExp, most: number, fragment: (size: number) => string): Limit {
  return { name, message, most, attempt: (app, size) => app.open(fragment(size)) };
}

export const LIMITS: Limit[] = [
  { name: "source", message: /2 MB/, most: 2 << 20, attempt: (app, size) => file(app, padded(size)) },
  linked("source in a link", /2 MB/, 2 << 20, (size) => `#/v1/sets?z=${deflateSync(padded(size)).toString("base64url")}`),
  linked("nesting in a pattern", /250/, 250, (depth) => link("nfa", { src: nested(depth) })),
  linked("nesting in EBNF", /250/, 250, (depth) => link("sets", { src: `%ebnf\nS -> ${"{ b ".repeat(depth)}a${"}".repeat(depth)}` })),
  linked("NFA states", /200,000/, 199_999, (count) => link("nfa", { src: `a{${count}}` })),
  linked("DFA states", /200,000/, 16, (count) => link("dfa", { src: `[ab]*a[ab]{${count}}` })),
  linked("input", /100,000/, 100_000, (count) => parse("lalr1", count)),
  linked("input for the scanner", /100,000/, 100_000, (count) => link("scan", { src: "A: a", input: "a".repeat(count), step: "end" })),
  linked("input for Earley", /5,000/, 5_000, (count) => parse("earley", count, "S -> a S | a")),
  linked("input for CYK", /500/, 500, (count) => parse("cyk", count)),
  linked("input for global repair", /500/, 500, (count) => link("repair", { src: "S -> S a | a", input: "a ".repeat(count), step: "end" })),
];
