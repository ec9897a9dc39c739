// Starts the site. The order of the imports matters: see `embedded`.

import { ownSource } from "./embedded.js";
import "../element.js";
import { start } from "../engine/engines.js";
import { Site } from "./site.js";
import "../styles/site.css";

const site = new Site(ownSource);
// The element shows any failure to load.
void start().then(
  () => site.start(),
  () => undefined,
);
