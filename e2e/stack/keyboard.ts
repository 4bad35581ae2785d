// With HAAT_KEYBOARD=1, the journeys have no mouse: whatever they would click must be reached and pressed by keys.
import { expect } from "@playwright/test";

const CONTROLS = "a[href], button, input, select, textarea, summary, [tabindex], [role=option], label";

/** Arrow keys move through a list's options, while the focus stays in its field. */
async function choose(option) {
  const [{ keyboard }, id] = [option.page(), await option.getAttribute("id")];
  const isActive = () =>
    option.page().evaluate((own) => document.activeElement.getAttribute("aria-activedescendant") === own, id);
  for (let presses = 0; presses < 100 && !(await isActive()); presses++) await keyboard.press("ArrowDown");
  expect(await isActive(), "the arrow keys reach the option").toBe(true);
  await keyboard.press("Enter");
}

/** Tab reaches the market watch's chosen row, and the arrow keys choose the others. */
async function chooseRow(button) {
  const rowsAway = await button.evaluate((own) => {
    const buttons = [...own.closest("table").querySelectorAll("th [aria-pressed]")];
    const chosen = buttons.find(({ tabIndex }) => tabIndex === 0);
    chosen?.focus();
    return buttons.indexOf(own) - buttons.indexOf(chosen);
  });
  for (let presses = 0; presses < Math.abs(rowsAway); presses++)
    await button.page().keyboard.press(rowsAway > 0 ? "ArrowDown" : "ArrowUp");
  await expect(button).toHaveAttribute("aria-pressed", "true");
}

/** Gives the key that works it; none if the focus is all that a click would give. */
function focusControl(element, controls) {
  const nearest = element.closest(controls) ?? element.querySelector(controls);
  const control = nearest?.control ?? nearest;
  if (control?.role === "option") return "option";
  if (control?.matches("th [aria-pressed]")) return "row";
  // Within these, Tab reaches one item and the arrow keys the rest.
  const roving = control?.closest("[role=tablist], [role=radiogroup], [role=menu], [role=grid], [role=listbox]");
  if (!control || (control.tabIndex < 0 && !roving))
    throw new Error(`No key reaches ${element.outerHTML.slice(0, 200)}`);
  control.focus();
  if (control.matches("[type=checkbox], [type=radio], [role=radio], [role=switch]")) return "Space";
  return control.matches("input, select, textarea") ? null : "Enter";
}

async function press(locator) {
  await expect(locator).toBeVisible();
  await expect(locator).toBeEnabled();
  const key = await locator.evaluate(focusControl, CONTROLS);
  if (key === "option") await choose(locator);
  else if (key === "row") await chooseRow(locator);
  else if (key) await locator.page().keyboard.press(key);
}

export function takeMouseAway(page) {
  const tick = (wanted) =>
    async function () {
      if ((await this.isChecked()) !== wanted) await press(this);
    };
  Object.assign(Object.getPrototypeOf(page.locator("body")), {
    click() {
      return press(this);
    },
    check: tick(true),
    uncheck: tick(false),
  });
}
