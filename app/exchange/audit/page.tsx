export { default, generateMetadata } from "@/app/audit-page";
