import { getRequestConfig } from "next-intl/server";
import { LOCALES } from "@/components/messages/language";
import { CATALOGUES } from "@/components/messages/translator";
import { currentSession } from "./session";

export default getRequestConfig(async () => {
  const { language } = await currentSession();
  return { locale: LOCALES[language], timeZone: "Asia/Dhaka", messages: CATALOGUES[language] };
});
