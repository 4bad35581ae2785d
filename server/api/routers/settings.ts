import { z } from "zod";
import { keyField, reasonField } from "@/server/core/formats/fields";
import { marketSettingsSchema } from "@/server/core/settings.schema";
import { currentSettings, requestSettings } from "@/server/office/market/settings";
import { changing, reading, router } from "../trpc";

export const settingsRouter = router({
  current: reading("market.oversee").query(({ ctx }) => currentSettings(ctx)),

  requestChange: changing("rules.change")
    .input(z.strictObject({ change: marketSettingsSchema.partial(), reason: reasonField, key: keyField }))
    .mutation(({ ctx, input }) => requestSettings(ctx, input.change, input.reason, input.key)),
});
