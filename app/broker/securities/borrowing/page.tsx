import { titled } from "@/app/session";

export { BorrowingPage as default } from "@/components/securities/broker/borrowing-page";

export const generateMetadata = titled("borrowing");
