import { z } from "zod";
import { reasonField } from "@/server/core/formats/fields";
import {
  interestSchema,
  rowIdField,
  runRequestSchema,
  thresholdChangeSchema,
} from "@/server/office/detection/detection.schema";
import { declareInterest, listInterests, withdrawInterest } from "@/server/office/detection/interests";
import { compareRun, listRuns, startRun, stopRun } from "@/server/office/detection/runs";
import { changeThresholds, detectionStatus } from "@/server/office/detection/thresholds";
import { listSchema } from "@/server/office/list.schema";
import { changing, reading, router } from "../trpc";

const overseeing = reading("surveillance.oversee");
const managing = changing("surveillance.manage");
const idSchema = z.strictObject({ id: rowIdField });

export const detectionRouter = router({
  /** How far the live stream has been read, and its thresholds. */
  status: overseeing.query(({ ctx }) => detectionStatus(ctx.database)),
  setThresholds: managing.input(thresholdChangeSchema).mutation(({ ctx, input }) => changeThresholds(ctx, input)),

  runs: overseeing.input(listSchema(["id"])).query(({ ctx, input }) => listRuns(ctx.database, input)),
  run: overseeing.input(idSchema).query(({ ctx, input }) => compareRun(ctx.database, input.id)),
  startRun: managing.input(runRequestSchema).mutation(({ ctx, input }) => startRun(ctx, input)),
  stopRun: managing.input(idSchema).mutation(({ ctx, input }) => stopRun(ctx, input.id)),

  interests: overseeing.query(({ ctx }) => listInterests(ctx.database)),
  declareInterest: managing.input(interestSchema).mutation(({ ctx, input }) => declareInterest(ctx, input)),
  withdrawInterest: managing
    .input(idSchema.extend({ reason: reasonField }))
    .mutation(({ ctx, input }) => withdrawInterest(ctx, input)),
});
