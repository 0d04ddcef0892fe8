import { type ErrorCode, PanweaveError } from "./errors.js";

const TOKEN = /\s*("(?:[^"\\\n]|\\["\\/bfnrtu])*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|\S)/gy;

/** Parses JSON that a person may have edited. `what` names it in the error, which gives the line and column. */
export function parseJson(text: string, what: string, code: ErrorCode): unknown {
  const json = text.replace(/^\ufeff/, "");
  const refuse = (fault: string): PanweaveError => new PanweaveError(code, `${what} is not valid JSON: ${fault}.`);
  const fault = findFault(json);
  if (fault) throw refuse(fault);
  try {
    return JSON.parse(json);
  } catch {
    throw refuse("it holds a stray character");
  }
}

/**
 * Describes the first token that is out of place. Engines differ in whether they say where JSON goes wrong, and all of
 * them drop the first of two equal keys in silence.
 */
function findFault(json: string): string | undefined {
  const open: { closer: string; keys: Set<string> }[] = [];
  let expected: "value" | "key" | "colon" | "comma" = "value";
  let previous = "";
  for (const { 0: spaced, 1: token, index } of json.matchAll(TOKEN)) {
    const place = (): string => placeOf(json, index + spaced.length - token.length);
    const inner = open.at(-1);
    if (token === inner?.closer && (expected === "comma" || previous === "[" || previous === "{")) {
      open.pop();
      expected = "comma";
    } else if (expected === "comma" && token === "," && inner) expected = inner.closer === "}" ? "key" : "value";
    else if (expected === "key" && /^"./s.test(token)) {
      if (inner?.keys.has(token)) return `${token} is given twice, again at ${place()}`;
      inner?.keys.add(token);
      expected = "colon";
    } else if (expected === "colon" && token === ":") expected = "value";
    else if (expected === "value" && (token === "[" || token === "{")) {
      open.push({ closer: token === "[" ? "]" : "}", keys: new Set() });
      expected = token === "[" ? "value" : "key";
    } else if (expected === "value" && /^\d|^../s.test(token)) expected = "comma";
    else return `unexpected ${token.slice(0, 40)} at ${place()}${hint(token, previous)}`;
    previous = token;
  }
  return previous === "" ? "it is empty" : open.length > 0 ? "it ends too early" : undefined;
}

function placeOf(text: string, index: number): string {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function hint(token: string, previous: string): string {
  if (previous === "," && (token === "]" || token === "}")) return " (remove the comma before it)";
  if (token === "/" || token === "#") return " (JSON has no comments)";
  return /^['“”‘’\p{L}]$/u.test(token) ? ' (text goes in straight "double quotes")' : "";
}
