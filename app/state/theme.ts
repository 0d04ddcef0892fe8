// Light or dark follows the system until the user chooses, and then stays as chosen.
const KEY = "panweave-theme";
const { dataset } = document.documentElement;

/** A browser may be set to refuse storage. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {}
}

withStorage((storage) => (dataset.theme = storage.getItem(KEY) ?? "system"));

export function toggleTheme(): void {
  const theme = getComputedStyle(document.documentElement).colorScheme === "dark" ? "light" : "dark";
  dataset.theme = theme;
  withStorage((storage) => storage.setItem(KEY, theme));
}
