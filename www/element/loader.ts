// Makes an element's workbench once the engine has loaded, and again after a trap. What is asked of
// the element meanwhile waits here.

import { type InputError, faultOf } from "../engine/boundary.js";
import { progressListeners } from "../engine/download.js";
import { init, restarts } from "../engine/load.js";
import type { Host } from "../model/host.js";
import type { Scene } from "../model/scene.js";
import { Workbench } from "./workbench.js";

interface Owner extends Host {
  /** Shows the sentence with this key in a banner. */
  fail(key: string): void;
  failToLoad(key: string, error: unknown): Promise<void>;
}

type Action = (workbench: Workbench) => unknown;

/** A second trap this soon after the first is the same scenario trapping again. */
const RELAPSE_MS = 5_000;
/** The smallest module with a vector type. Safari gained those in 16.4, with all else that is needed. */
const SIMD_PROBE = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123);

export class WorkbenchLoader {
  /** Nothing while the engine is loading. */
  workbench: Workbench | undefined;
  /** The share of the engine that has arrived. */
  progress = 0;
  /** What was wrong with the link that the last scene was to come from. */
  linkFault: InputError | undefined;
  /** The scene that has been asked for, and what is to be done to it. */
  private request: { scene?: () => Scene; actions: Action[] } = { actions: [] };
  private engine = { restarts, restartedAt: -Infinity };

  constructor(private readonly owner: Owner) {
    queueMicrotask(() => void this.load());
  }

  /** Reading a link takes the engine, so the scene is only worked out once that is there. */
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
    if (this.workbench && this.engine.restarts !== restarts) this.rebuild(this.workbench);
    const { workbench } = this;
    if (!workbench) return;
    const { scene, actions } = this.request;
    this.request = { actions: [] };
    if (scene) this.linkFault = faultOf(() => workbench.open(scene()));
    for (const action of actions) action(workbench);
  }

  private async load(): Promise<void> {
    const { owner } = this;
    const hasSimd = "WebAssembly" in window && WebAssembly.validate(SIMD_PROBE);
    if (!hasSimd || !CSS.supports("container-type", "size")) return owner.fail("app.old-browser");
    const onProgress = (share: number): void => {
      this.progress = share;
      owner.wake();
    };
    progressListeners.add(onProgress);
    try {
      await init();
    } catch (error) {
      return await owner.failToLoad("app.failed", error);
    } finally {
      progressListeners.delete(onProgress);
    }
    [this.workbench, this.engine.restarts] = [new Workbench(owner), restarts];
    owner.wake();
  }

  /** A new workbench on the new engine, with all that the user had typed. */
  private rebuild({ session: { draft, runs, history }, frame }: Workbench): void {
    const isRelapse = performance.now() - this.engine.restartedAt < RELAPSE_MS;
    this.engine = { restarts, restartedAt: performance.now() };
    const workbench = (this.workbench = new Workbench(this.owner));
    try {
      workbench.open({ ...frame, scenario: isRelapse ? {} : runs.scenario });
    } finally {
      Object.assign(workbench.session, { draft, history });
      this.owner.fail("app.recovered");
    }
  }
}
