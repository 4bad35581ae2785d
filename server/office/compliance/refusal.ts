export type ConductRefusal =
  | { code: "paper-gone" }
  | { code: "step-passed" }
  | { code: "date-ahead"; date: string }
  | { code: "appeal-too-late"; date: string }
  | { code: "already-appealed" }
  | { code: "reply-awaited"; date: string }
  | { code: "too-many-findings"; count: number }
  | { code: "no-such-step" }
  | { code: "instruction-ahead" }
  | { code: "no-complainant" }
  | { code: "dismissed-with-payment" }
  | { code: "other-brokers-client" }
  | { code: "award-before-referral"; date: string }
  | { code: "has-committee"; commodity: string; name: string }
  | { code: "not-seated"; date: string }
  | { code: "chair-not-independent" }
  | { code: "not-quorate" }
  | { code: "not-its-commodity"; commodity: string }
  | { code: "needs-committee"; commodity: string }
  | { code: "needs-recommendation"; commodity: string; name: string; state: "none" | "undecided" | "against" };
