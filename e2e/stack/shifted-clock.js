// Loaded before Haat, so that a live exchange, which follows the wall clock, can be tested at any hour.
const shiftMs = Number(globalThis.process.env.SHIFT_MS);
const RealDate = Date;
const now = () => RealDate.now() + shiftMs;

globalThis.Date = new Proxy(RealDate, {
  construct: (target, given, subclass) => Reflect.construct(target, given.length > 0 ? given : [now()], subclass),
  get: (target, name) => (name === "now" ? now : Reflect.get(target, name)),
});
