import { type ErrorCode, PanweaveError } from "./errors.js";

const TOKEN = /\s*("(?:[^"\\\n]|\\["\\/bfnrtu])*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[^\s])/gy;

/** Parses JSON that a person may have edited. `what` names it in the error, which gives the line and column. */
export function parseJson(text: string, what: string, code: ErrorCode): unknown {
  const json = text.replace(/^\ufeff/, "");
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new PanweaveError(code, `${what} is not valid JSON: ${describeFault(json)}.`, { cause });
  }
}

/** Engines differ in whether they say where JSON goes wrong, so this walks the tokens to the first that cannot be. */
function describeFault(json: string): string {
  const closers: string[] = [];
  let expected: "value" | "key" | "colon" | "comma" = "value";
  let previous = "";
  for (const { 0: spaced, 1: token, index } of json.matchAll(TOKEN)) {
    const closer = closers.at(-1);
    if (token === closer && (expected === "comma" || previous === "[" || previous === "{")) {
      closers.pop();
      expected = "comma";
    } else if (expected === "comma" && token === "," && closer) expected = closer === "}" ? "key" : "value";
    else if (expected === "key" && /^"./.test(token)) expected = "colon";
    else if (expected === "colon" && token === ":") expected = "value";
    else if (expected === "value" && (token === "[" || token === "{")) {
      closers.push(token === "[" ? "]" : "}");
      expected = token === "[" ? "value" : "key";
    } else if (expected === "value" && /^\d|^../u.test(token)) expected = "comma";
    else {
      const lines = json.slice(0, index + spaced.length - token.length).split(/\r\n?|\n/);
      const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
      return `unexpected ${token.slice(0, 40)} at ${place}${hint(token, previous)}`;
    }
    previous = token;
  }
  return previous === "" ? "it is empty" : closers.length > 0 ? "it ends too early" : "a text holds a stray character";
}

function hint(token: string, previous: string): string {
  if (previous === "," && (token === "]" || token === "}")) return " (remove the comma before it)";
  if (token === "/" || token === "#") return " (JSON has no comments)";
  return /^['“”‘’\p{L}]$/u.test(token) ? ' (text goes in straight "double quotes")' : "";
}
