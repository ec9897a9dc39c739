// Links: `?preset=rastrigin&seed=3` to write by hand, and `#v2.….…` to share.

import { packLink, unpackLink } from "#wasm";
import { toJson } from "../engine/boundary.js";
import { catalogue } from "../engine/catalogue.js";
import { haveChanged } from "./change.js";
import { withImplied } from "./implied.js";
import { KEYS, sceneFrom } from "./keys.js";
import {
  type Scene,
  type Subject,
  inVersion,
  isRecord,
  laidOver,
  presentationOf,
  statesProblem,
} from "./scene.js";

/** Packing a large table takes a while, and stepping through its fit does not change it. */
let lastPacked = { subject: [] as unknown[], text: "" };

/** Without the `#`. */
export function fragmentFor({
  scenario,
  implied,
  draft,
  lesson,
  experiment,
  ...presentation
}: Scene): string {
  const subject = [scenario, implied, draft, lesson, experiment];
  if (!lastPacked.text || haveChanged(subject, lastPacked.subject)) {
    const whole = { scenario: withImplied(scenario, implied), implied, draft, lesson, experiment };
    lastPacked = { subject, text: packLink(toJson(whole)) };
  }
  return `v${catalogue().version}.${packLink(toJson(presentation))}.${lastPacked.text}`;
}

/** The scene in a fragment, or in a whole address. Throws if it is damaged. */
export function readFragment(link: string): Scene {
  const fragment = link.slice(link.indexOf("#") + 1).trim();
  const [presentation, subject] = unpackLink(fragment).map((json) => JSON.parse(json) as object);
  const { scenario, implied, draft, lesson, experiment } = subject as Subject;
  const version = parseInt(fragment.slice(1));
  return {
    ...presentationOf(presentation ?? {}),
    scenario: inVersion(version, scenario),
    implied,
    draft: isRecord(draft) ? { ...draft, scenario: inVersion(version, draft.scenario) } : draft,
    lesson: inVersion(version, lesson),
    experiment: inVersion(version, experiment),
  };
}

/**
 * What an address asks for: its fragment, or else its query, laid over any scene that is `packed`
 * in the page. Hosts add parameters and fragments of their own, which change nothing.
 */
export function readAddress(
  { search, hash }: Pick<URL, "search" | "hash">,
  packed?: string,
): Scene {
  if (/^#v\d/.test(hash)) return readFragment(hash);
  const query = parameters(search);
  // A packed scene knows its own version, so one in the query is the host's.
  const asked = sceneFrom((key) => (packed && key === "version" ? undefined : query.get(key)));
  const hasSubject = statesProblem(asked.scenario) || asked.lesson || asked.experiment;
  return packed && !hasSubject ? laidOver(readFragment(packed), asked) : asked;
}

/** The host's part of a query, such as a token without which it would refuse a reload. */
export function foreignQuery(search: string): string {
  const isForeign = (pair: string): boolean => !KEYS.includes(pair.replace(/=.*/s, ""));
  return `?${search.slice(1).split("&").filter(isForeign).join("&")}`.replace(/^\?$/, "");
}

/**
 * Forms write a space as "+", but in a hand-written `?minimize=x^2+y^2` it is a plus. Only a value
 * that spells its pluses as %2B is taken to follow the forms' rule.
 */
function parameters(search: string): Map<string, string> {
  const decode = (text: string): string => {
    const spaced = /%2B/i.test(text) ? text : text.replaceAll("+", "%2B");
    return new URLSearchParams(`_=${spaced}`).get("_") ?? "";
  };
  const pairs = search
    .slice(1)
    .split("&")
    .map((pair) => /^([^=]*)=?(.*)$/s.exec(pair) ?? []);
  return new Map(pairs.map(([, key = "", value = ""]) => [key, decode(value)]));
}
