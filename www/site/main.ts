// Starts the site. The order of the imports matters: see `embedded`.

import { ownSource } from "./embedded.js";
import "../element/opti-scope.js";
import { init } from "../engine/load.js";
import { Site } from "./site.js";
import "../styles/site.css";

const site = new Site(ownSource);
// The element shows any failure to load.
void init().then(
  () => site.start(),
  () => undefined,
);
