// The colors and the styles of the charts.
export { trackColor } from "../../core/track-colors.js";

/** Colors that follow light and dark, for any `fill` or `stroke`. */
export const themeColors = {
  ink: "var(--pw-ink)",
  muted: "var(--pw-muted)",
  faint: "var(--pw-faint)",
  surface: "var(--pw-surface)",
  accent: "var(--pw-accent)",
  warning: "var(--pw-warning)",
} as const;

/** Evenly spaced colors from a scale's start to its end, as `#rrggbb` or `#rrggbbaa`. */
export type Ramp = readonly string[];

/** For levels: dark to bright in either theme, as spectrograms are. Lightness rises all the way. */
export const LEVEL_RAMP: Ramp = ["#0d1021", "#2d2160", "#6b2a80", "#ad3a76", "#e55c5c", "#fba05f", "#fcecb0"];

/** From clear to `color`, a `#rrggbb`. */
export function tintRamp(color: string): Ramp {
  return [`${color}00`, color];
}

export const [BLUE, ORANGE] = ["#2b8fd6", "#e8820c"];
export const ORANGE_RAMP = tintRamp(ORANGE);

const fading = (color: string): string[] => ["ff", "bf", "80", "40"].map((opacity) => color + opacity);

/** From blue through clear to orange. */
export const TWO_SIDED_RAMP: Ramp = [...fading(BLUE), "#80808000", ...fading(ORANGE).reverse()];

const LIGHT = `color-scheme:light;--pw-page:#f4f5f7;--pw-surface:#fff;--pw-area:#f8f9fb;--pw-grid:#e3e6eb;
--pw-ink:#1b2028;--pw-muted:#5a6472;--pw-faint:#98a1ae;--pw-accent:#0a6fb5;--pw-warning:#b85400`;

const DARK = `color-scheme:dark;--pw-page:#0e1116;--pw-surface:#171b22;--pw-area:#12151b;--pw-grid:#292f39;
--pw-ink:#e7eaef;--pw-muted:#9ba5b3;--pw-faint:#66707f;--pw-accent:#5cb3f0;--pw-warning:#f2a541`;

/**
 * The color variables, and every class that a chart uses. A page that shows charts includes this once.
 * It follows the system's light or dark, unless `data-theme` on the root element names one.
 */
export const CHART_CSS = `
:root{${LIGHT};--pw-font:system-ui,-apple-system,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif}
@media (prefers-color-scheme:dark){:root:not([data-theme=light]){${DARK}}}
:root[data-theme=dark]{${DARK}}
.pw-chart{font:12px var(--pw-font);font-variant-numeric:tabular-nums;fill:var(--pw-ink);overflow:visible}
.pw-area{fill:var(--pw-area);stroke:var(--pw-grid)}
.pw-grid{fill:none;stroke:var(--pw-grid)}
.pw-axis{fill:var(--pw-muted)}
.pw-guide{fill:none;stroke:var(--pw-faint)}
.pw-zone{fill:var(--pw-faint);opacity:.18}
.pw-line{fill:none;stroke-width:2;stroke-linejoin:round;stroke-linecap:round}
.pw-ring{fill:none;stroke-width:2}
.pw-ribbon{fill-opacity:.55;stroke-linejoin:round}
.pw-pin{stroke:var(--pw-surface);stroke-width:1.5}
.pw-tag{fill:var(--pw-surface);stroke-width:1.5}
.pw-halo{paint-order:stroke;stroke:var(--pw-area);stroke-width:3;stroke-linejoin:round}
.pw-cells{image-rendering:pixelated}
`;
