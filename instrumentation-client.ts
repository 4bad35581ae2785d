import { config } from "zod";

// Left to itself, zod tries to compile code at run time, which the pages' security policy forbids.
config({ jitless: true });
