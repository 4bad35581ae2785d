import { titled } from "@/app/session";

export { ParticipantList as default } from "@/components/surveillance/participant-list";

export const generateMetadata = titled("participants");
