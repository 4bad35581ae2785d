// The catalogue outside React, for the words that the server writes: notices, mail and documents.
import { createTranslator } from "next-intl";
import { LOCALE, messages } from "./catalogue";

export const english = createTranslator({
  locale: LOCALE,
  timeZone: "Asia/Dhaka",
  messages,
  // A letter or a document with a missing word must not go out.
  onError(error) {
    throw error;
  },
});

export type Translator = typeof english;
