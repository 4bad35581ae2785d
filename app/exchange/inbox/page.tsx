export { default, generateMetadata } from "@/app/inbox-page";
