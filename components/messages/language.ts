export const LANGUAGES = ["en", "bn"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Both group in lakh and crore. Bengali keeps the digits 0 to 9, since its ৪ and ৭ read as 8 and 9 beside a code. */
export const LOCALES: Record<Language, string> = { en: "en-IN", bn: "bn-BD-u-nu-latn" };

/** Each as its own readers write it. */
export const LANGUAGE_NAMES: Record<Language, string> = { en: "English", bn: "বাংলা" };

export const LANGUAGE_COOKIE = "haat-language";

export function asLanguage(text: string | null | undefined): Language | undefined {
  return LANGUAGES.find((language) => language === text);
}

export function languageInCookie(header: string | undefined): Language | undefined {
  const pairs = header?.split(/;\s*/) ?? [];
  return LANGUAGES.find((language) => pairs.includes(`${LANGUAGE_COOKIE}=${language}`));
}

/** What an applicant has chosen on Form 2 or Form 14, if anything. */
export function languageInAnswers({ language }: Record<string, string>): Language | undefined {
  return language === "bengali" ? "bn" : language === "english" ? "en" : undefined;
}
