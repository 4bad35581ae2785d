import { z } from "zod";
import { reviewedCommandSchema } from "@/server/core/delivery/command.schema";
import { keyField } from "@/server/core/formats/fields";
import { requestOfDesk } from "@/server/office/delivery/requests";
import { changing, router } from "../trpc";

/** The exchange's side of accreditation: providers, assayers, their deposits and the commodities' standards. */
export const warehousingRouter = router({
  request: changing("delivery.manage")
    .input(z.strictObject({ command: reviewedCommandSchema, key: keyField }))
    .mutation(({ ctx, input }) => requestOfDesk(ctx, input.command, input.key)),
});
