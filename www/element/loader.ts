// Makes an element's workbench: holds requests until the engine has loaded, and makes
// a new workbench after a trap.

import { type InputError, faultOf } from "../engine/boundary.js";
import { init, recoverFrom as restartAfter } from "../engine/load.js";
import type { Host } from "../model/host.js";
import type { Scene } from "../model/scene.js";
import { Workbench } from "./workbench.js";

interface Owner extends Host {
  /** Shows the sentence with this key in a banner. */
  fail(key: string, error?: unknown): void;
}

type Action = (workbench: Workbench) => unknown;

/** A second trap this soon after the first is the same scenario trapping again. */
const RELAPSE_MS = 5_000;

/** Every element on the page shares the engine, and so shares its traps. */
let restarts = 0;

/** Says whether `error` was a trap. If so, each loader makes a new workbench when it is next asked. */
export function recoverFrom(error: unknown): boolean {
  const isTrap = restartAfter(error);
  if (isTrap) restarts++;
  return isTrap;
}

export class WorkbenchLoader {
  /** What was wrong with the link that the last scene was to come from. */
  linkFault: InputError | undefined;
  private kept: Workbench | undefined;
  /** The scene that has been asked for, and what is to be done to it. */
  private request: { scene?: () => Scene; actions: Action[] } = {
    actions: [],
  };
  private engine = { restarts, restartedAt: -Infinity };

  constructor(private readonly owner: Owner) {
    init().then(
      () => {
        [this.kept, this.engine.restarts] = [new Workbench(owner), restarts];
        owner.wake();
      },
      (error: unknown) => owner.fail("app.failed", error),
    );
  }

  /** Nothing while the engine is loading. */
  get workbench(): Workbench | undefined {
    return this.kept;
  }

  /** Reading a link takes an engine, so the scene is only worked out once there is one. */
  ask(scene: () => Scene): void {
    this.request = { scene, actions: [] };
    this.owner.wake();
  }

  act(action: Action): void {
    this.request.actions.push(action);
    this.fulfil();
    this.owner.wake();
  }

  /** Does all that has been asked and can now be done. */
  fulfil(): void {
    if (this.kept && this.engine.restarts !== restarts) this.rebuild(this.kept);
    const { workbench, request } = this;
    if (!workbench) return;
    this.request = { actions: [] };
    const { scene, actions } = request;
    if (scene) this.linkFault = faultOf(() => workbench.open(scene()));
    for (const action of actions) action(workbench);
  }

  /** A new workbench on the new engine, with all that the user had typed. */
  private rebuild({ session: { draft, runs }, frame }: Workbench): void {
    const isRelapse = performance.now() - this.engine.restartedAt < RELAPSE_MS;
    this.engine = { restarts, restartedAt: performance.now() };
    const workbench = (this.kept = new Workbench(this.owner));
    try {
      workbench.open({ ...frame, scenario: isRelapse ? {} : runs.scenario });
    } finally {
      workbench.session.draft = draft;
      this.owner.fail("app.recovered");
    }
  }
}
