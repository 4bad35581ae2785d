// The catalogue outside React, for the words that the server writes: notices, mail and documents.
import { createTranslator } from "next-intl";
import { bengaliMessages } from "./bengali";
import { messages, type Messages } from "./catalogue";
import { LOCALES, type Language } from "./language";

export const CATALOGUES: Record<Language, Messages> = { en: messages, bn: bengaliMessages };

function translatorFor(language: Language) {
  return createTranslator({
    locale: LOCALES[language],
    timeZone: "Asia/Dhaka",
    messages: CATALOGUES[language],
    // A letter or a document with a missing word must not go out.
    onError(error) {
      throw error;
    },
  });
}

export const english = translatorFor("en");
const bengali = translatorFor("bn");

export type Translator = typeof english;

export function wordsIn(language: Language = "en"): Translator {
  return language === "bn" ? bengali : english;
}
