import { getRequestConfig } from "next-intl/server";
import { LOCALE, messages } from "./catalogue";

export default getRequestConfig(() => ({ locale: LOCALE, timeZone: "Asia/Dhaka", messages }));
