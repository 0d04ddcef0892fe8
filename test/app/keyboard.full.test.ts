import { expect } from "vitest";
import { testWith } from "../support/needs.js";
import { button, openApp, planned, slider, smallSong } from "./support.js";

/** Tabs once through the page, and gives what is wrong with each stop, and the controls that were never reached. */
async function tabThrough(page) {
  const controls = "a, button, select, input:not([type=radio]), :checked:not(option), [role=slider]";
  const inspect = (selector) => {
    const element = document.activeElement;
    if (!element.matches(selector)) return [];
    element.dataset.reached = "";
    const { left, right } = element.getBoundingClientRect();
    const faults = {
      "has no label": !(element.ariaLabel || element.labels?.[0]?.textContent || element.textContent),
      "shows no focus": getComputedStyle(element).outlineStyle === "none",
      "is off the screen": left < 0 || right > innerWidth,
    };
    return Object.keys(faults).flatMap((fault) => (faults[fault] ? `${element.outerHTML} ${fault}` : []));
  };
  const reachable = page.locator(`:is(${controls}):not(:disabled, [tabindex="-1"], [hidden]):visible`);
  const faults = [];
  for (let stop = (await reachable.count()) + 2; stop > 0; stop--) {
    await page.keyboard.press("Tab");
    faults.push(...(await page.evaluate(inspect, controls)));
  }
  const missed = await reachable.evaluateAll((all) =>
    all.filter((one) => !("reached" in one.dataset)).map((one) => one.outerHTML),
  );
  const scrollsSideways = await page
    .locator("html, main")
    .evaluateAll((all) => all.some((one) => one.scrollWidth > one.clientWidth));
  return [...faults, ...missed, ...(scrollsSideways ? ["The page scrolls sideways"] : [])];
}

testWith("chromium").each([
  ["light", 1280],
  ["dark", 390],
])(
  "in %s at %i pixels, every control is labeled, and reached by Tab with a visible focus",
  async (colorScheme, width) => {
    const page = await openApp({ colorScheme, viewport: { width, height: 900 } });
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe(colorScheme);
    expect(await tabThrough(page)).toEqual([]);
    await button(page, "Try the demo song").press("Enter");
    const landmarks = { Mix: ".player", Masking: ".chart svg", Move: ".transport", Locate: ".sources" };
    for (const [name, landmark] of Object.entries(landmarks)) {
      await page.getByRole("link", { name }).press("Enter");
      if (name === "Locate") await button(page, "Try the demo song").press("Enter");
      await page.locator(`main.${name.toLowerCase()}`).waitFor();
      await page.locator(landmark).first().waitFor({ state: "attached" });
      expect(await tabThrough(page)).toEqual([]);
    }
  },
);

testWith("chromium")("keys pin, center and free a track, and undo and redo a step at a time", async () => {
  const page = await openApp({ stems: [smallSong()] });
  const handle = slider(page, "Position of Bass");
  const steps = [
    ["ArrowRight", "pinned at R5"],
    ["Shift+ArrowRight", "pinned at R6"],
    ["c", "pinned at C"],
    ["Delete", "around C"],
    ["Control+z", "pinned at C"],
    ["Control+z", "pinned at R6"],
    ["Control+Shift+z", "pinned at C"],
  ];
  for (const [key, expected] of steps) {
    await handle.press(key);
    await planned(page);
    expect([key, await handle.getAttribute("aria-valuetext")]).toEqual([key, expected]);
  }
  await button(page, "Export").press("Space");
  await page.getByRole("dialog", { name: "Export" }).press("Escape");
  expect(await page.locator(":focus").textContent()).toContain("Export");
});

testWith("chromium")("on a phone, a finger drags a player and a fader, and lets the player go", async () => {
  const page = await openApp({
    stems: [smallSong()],
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  const devtools = await page.context().newCDPSession(page);
  const swipe = async (control, share, pixels) => {
    await control.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await control.boundingBox();
    for (const [step, type] of ["touchStart", "touchMove", "touchMove", "touchMove", "touchEnd"].entries()) {
      const finger = { x: x + share * width + (step * pixels) / 3, y: y + height / 2 };
      await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: type === "touchEnd" ? [] : [finger] });
    }
    await planned(page);
    return Number(await control.getAttribute("aria-valuenow"));
  };
  expect(await swipe(slider(page, "Position of Bass"), 0.5, 75)).toBeCloseTo(0.5, 1);
  expect(await swipe(slider(page, "Fader of Organ"), 0.625, -45)).toBeLessThan(-9);
  await button(page, "Let go of Bass").tap();
  await planned(page);
  expect(await slider(page, "Position of Bass").getAttribute("aria-valuetext")).toBe("around C");
});
