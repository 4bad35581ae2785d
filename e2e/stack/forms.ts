// Fills a form in on screen as a person would: step by step, finding each field by its label.
import { messages } from "@/components/messages/catalogue";
import { documentText, rowTitle } from "@/components/messages/form-words";
import { english } from "@/components/messages/translator";
import { SIGNATORY } from "@/server/cli/demo/applicants";
import { SPECIMEN_DOCUMENT, SPECIMEN_PHOTOGRAPH } from "@/server/cli/demo/specimens";
import { FORMS } from "@/server/office/forms/form.schema";
import { readForm } from "@/server/office/forms/reading.schema";
import { button, confirm } from "./desk";
import { expect } from "./fixtures";

export const labelled = (within, label) =>
  within.getByLabel(new RegExp(`^${label.replace(/[()?.]/g, "\\$&")}( \\(optional\\))?$`));

/** The answer to a field that chooses a record is a part of that record's label. */
async function answer(within, { field, path }, answers) {
  const [typed, label] = [answers[path], messages.forms.fields[field.name]];
  if (!typed) return;
  if (field.type === "tick" || field.type === "consent") return labelled(within, label).check();
  const group = within.getByRole("group", { name: label, exact: true });
  if (field.source) return group.getByLabel(typed).check();
  if (!field.choices) return labelled(within, label).and(within.getByRole("textbox")).first().fill(typed);
  if (field.type === "choice" && (field.choices.length > 4 || field.optional)) {
    return labelled(within, label).selectOption(typed);
  }
  for (const choice of typed.split(","))
    await group.getByLabel(messages.forms.choices[choice], { exact: true }).check();
}

async function answerStep(page, { parts }, answers) {
  for (const part of parts) {
    if (!part.rows) await answer(page, part, answers);
    for (const [index, fields] of part.rows?.entries() ?? []) {
      const row = page.getByRole("group", { name: rowTitle(english, part.group, index), exact: true }).first();
      const add = `Add a ${messages.forms.groups[part.group.group].toLowerCase()}`;
      if (index >= part.group.least && !(await row.isVisible())) await button(page, add).click();
      for (const placed of fields) await answer(row, placed, answers);
    }
  }
}

export async function attachAll(page, slots) {
  for (const place of slots.filter(({ optional }) => !optional)) {
    const { name, base64 } = place.photograph ? SPECIMEN_PHOTOGRAPH : SPECIMEN_DOCUMENT;
    const label = documentText(english, place);
    await page
      .getByLabel(label, { exact: true })
      .setInputFiles({ name, mimeType: "", buffer: Buffer.from(base64, "base64") });
    await expect(button(page, `Remove ${label}`)).toBeVisible();
  }
}

/** `at` is called with each step's name once it has been filled in. The form is left ready to submit. */
export async function fillForm(page, form, given, { today, byLink = false, at = () => {} }) {
  const answers = { ...SIGNATORY, ...given };
  const { steps, slots } = readForm(FORMS[form], answers, { today, byLink });
  for (const step of steps) {
    await expect(page.getByRole("heading", { name: messages.forms.steps[step.step], exact: true })).toBeVisible();
    await answerStep(page, step, answers);
    await at(step.step);
    if (steps.length > 1) await button(page, "Next").click();
  }
  await attachAll(page, slots);
  await at("documents");
  if (steps.length > 1) await button(page, "Next").click();
}

export async function submitForm(page, action = "Submit") {
  await button(page, action).click();
  await expect(page.getByText(/will decide by/)).toBeVisible();
  await expect(button(page, action)).toHaveCount(0);
}

/** From the reviewer's queue. Gives the notice that says what the approval did. */
export async function approveForm(page, queue, title, values = {}) {
  await page.goto(queue);
  await page.getByRole("region", { name: "For you to decide" }).getByRole("link", { name: title }).last().click();
  await button(page, "Approve").click();
  await confirm(page, "Approve", values);
  await expect(page.getByText("Carried out", { exact: true })).toBeVisible();
  return page.getByRole("main").getByRole("status").first();
}

/** Reads the link that the open dialog shows, and closes it. */
export async function takeLink(page) {
  const link = await page.getByRole("dialog").getByLabel("Link", { exact: true }).inputValue();
  await button(page, "Done").click();
  return link;
}
