/** Utilisation moves with every trade in the market, and no feed tells of that. */
export const LIVE_MS = 1500;
/** For what changes seldom, or visits every position to answer. */
export const SLOW_MS = 5000;

export const LIVE = { refetchInterval: LIVE_MS };
export const SLOW = { refetchInterval: SLOW_MS };
