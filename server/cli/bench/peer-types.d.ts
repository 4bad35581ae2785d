// The package's index leaves this enum out, and its types are not beside its code.
declare module "nodejs-order-book/dist/cjs/types.js" {
  export { TimeInForce } from "nodejs-order-book/dist/types/types";
}
