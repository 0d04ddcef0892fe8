export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The file's name without its extension. The `.L` of `Keys.L` and the `.2` of `Take 1.2` are not extensions. */
export function baseNameOf(path: string): string {
  return fileNameOf(path).replace(/(?<=.)\.[a-z][a-z0-9]{1,4}$/is, "");
}

/** `Tom 2` before `Tom 10`, in any letter case, and the same in every locale. */
export function compareNaturally(a: string, b: string): number {
  const keyOf = (part: string): string =>
    part
      .normalize("NFD")
      .toLowerCase()
      .replace(/\.(?=[^.]*$)/, "\0")
      .replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  const [first, second] = [a, b].map((path) => path.split("/").map(keyOf).join("\0\0"));
  return first === second ? 0 : first < second ? -1 : 1;
}
