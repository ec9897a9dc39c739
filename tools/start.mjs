// `npm start`: builds the site and serves it.

import "./build.mjs";
import { serve } from "./serve.mjs";

const { address } = await serve(Number(process.env.PORT ?? 8080));
console.log(`\nOptiscope is at ${address}\nPress Ctrl+C to stop.`);
