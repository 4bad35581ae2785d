import { Registry } from "prom-client";

/** Every part of this process adds its figures here. No label may name a person or an account. */
export const METRICS = new Registry();

export const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];
