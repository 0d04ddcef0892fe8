import { readFileSync } from "node:fs";
import { join } from "node:path";
import rppp from "rppp";

/** The tracks and the settings of `folder`/daw/Song.rpp. */
export function readProject(folder) {
  // rppp reads ASCII only.
  const text = readFileSync(join(folder, "daw/Song.rpp"), "utf8").replace(/\P{ASCII}/gu, encodeURIComponent);
  const project = rppp.parse(text.trimEnd());
  const decoded = (value) => (typeof value === "string" ? decodeURIComponent(value) : value);
  const child = (chunk, token) => chunk?.contents.find((one) => one.token === token);
  const values = (chunk, token) => child(chunk, token)?.params.map(decoded);
  const tracks = project.contents
    .filter(({ token }) => token === "TRACK")
    .map((track) => {
      const [item, effect] = [child(track, "ITEM"), child(child(track, "FXCHAIN"), "JS")];
      const [volume, pan, law] = values(track, "VOLPAN");
      return {
        ...{ name: values(track, "NAME")[0], color: values(track, "PEAKCOL")[0], depth: values(track, "ISBUS")[1] },
        ...{ volume, pan, law, start: values(item, "POSITION")?.[0], length: values(item, "LENGTH")?.[0] },
        file: values(child(item, "SOURCE"), "FILE")?.[0],
        effect: decoded(effect?.params[0])?.replace("<Project>/", "daw/Effects/"),
      };
    });
  return { tracks, value: (token) => values(project, token)[0] };
}
