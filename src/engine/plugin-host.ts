// Starts each plugin when one of its triggers is met, and passes on what the engine does.
import type { NodeClass } from '../document/classes.js';
import type { AuraError } from '../document/error.js';
import { checkPlugins } from './check-plugins.js';
import type { EngineTimeline } from './engine-timeline.js';
import { PlaybackHold } from './playback-hold.js';
import { matchesSource, PluginRunner, type Interceptor, type RunnerHost } from './plugin-runner.js';
import type { EngineOption, Plugin, Shared, Step, Trigger } from './plugin.js';

/** What the host needs of its engine. */
export interface HostedEngine {
  readonly common: RunnerHost['common'];
  hasOption(option: EngineOption): boolean;
  fail(error: AuraError): void;
  /** Tells the views that something has changed. */
  redraw(): void;
  /** Begins a new epoch, so that a plugin that came late sees where playback is. */
  resync(): void;
}

/** How long the clock waits for the plugins that a timeline calls for, in milliseconds. */
const PATIENCE_MS = 3000;

export class PluginHost implements RunnerHost {
  readonly shared: Partial<Shared> = {};
  /** Whether a missing script keeps the timeline from loading, so that its nodes are unknown. */
  lacksScript = false;
  readonly #runners = new Map<Plugin, PluginRunner>();
  readonly #hold: PlaybackHold;
  readonly #classes = new Set<NodeClass>();
  #plugins: readonly Plugin[] = [];
  #interceptors: (Interceptor & { runner: PluginRunner })[] = [];
  #timeline?: EngineTimeline;
  #source?: string;
  #isRunning = false;
  /** Each is called when the plugins that the clock waits for are no longer starting. */
  readonly #waiters = new Set<() => void>();
  /** Whether the clock runs without a plugin that it waited for. */
  #startedEarly = false;

  constructor(private readonly engine: HostedEngine) {
    this.#hold = new PlaybackHold({
      play: () => engine.common.play(),
      changed: () => engine.redraw(),
    });
  }

  get common(): RunnerHost['common'] {
    return this.engine.common;
  }

  get timeline(): EngineTimeline | undefined {
    return this.#timeline;
  }

  get source(): string | undefined {
    return this.#source;
  }

  get holdsPlayback(): boolean {
    return this.#hold.isActive;
  }

  get holdsSignals(): boolean {
    return [...this.#runners.values()].some(
      (runner) => !runner.hasStarted && this.#holds(runner, 'signals'),
    );
  }

  /** Plugins that stay in the list keep running. */
  setPlugins(own: readonly Plugin[], defaults: readonly Plugin[]): void {
    checkPlugins(own);
    const replaced = new Set(own.map(({ name }) => name));
    this.#plugins = [...defaults.filter(({ name }) => !replaced.has(name)), ...own];
    for (const plugin of this.#runners.keys())
      if (!this.#plugins.includes(plugin)) this.#stop(plugin);
    this.checkTriggers();
    // One that is added during playback is told where playback is, once it is ready.
    if (this.#timeline) this.#startedEarly ||= this.#isWaiting;
  }

  start(): void {
    this.#isRunning = true;
    this.checkTriggers();
  }

  stop(): void {
    this.#isRunning = false;
    this.#hold.release({ resume: false });
    for (const plugin of this.#runners.keys()) this.#stop(plugin);
    this.statusChanged();
  }

  checkTriggers(): void {
    for (const plugin of this.#isRunning ? this.#plugins : []) {
      const isCalledFor = !plugin.when?.length || this.#triggersMet(plugin).length > 0;
      if (isCalledFor && !this.#runners.has(plugin))
        this.#runners.set(plugin, new PluginRunner(plugin, this));
    }
    this.statusChanged();
  }

  /** True if a plugin takes this source, and so the media element should not be given it. */
  setSource(url: string | undefined): boolean {
    const matching = this.#plugins.filter((plugin) => url && matchesSource(plugin, url));
    this.#source = matching.length > 0 ? url : undefined;
    for (const plugin of matching) this.#runners.get(plugin)?.sourceChanged(url!);
    this.checkTriggers();
    return matching.length > 0;
  }

  setTimeline(timeline: EngineTimeline | undefined, classes: NodeClass[] = []): void {
    this.#timeline = timeline;
    this.#classes.clear();
    this.#startedEarly = false;
    // What was held for the last timeline must not play while the next one loads.
    if (!timeline && !this.lacksScript) this.#hold.release({ resume: false });
    if (timeline) this.lacksScript = false;
    this.#update(classes, undefined);
  }

  /** `changed` is the classes of the nodes that were appended, or all for a new viewer. */
  nodesChanged(changed: NodeClass[] | 'all'): void {
    this.#update(changed === 'all' ? [] : changed, changed);
  }

  engineChanged(): void {
    for (const runner of [...this.#runners.values()]) runner.engineChanged();
  }

  /** Resolves when the plugins that must see every step are ready, have failed or take too long. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(finish);
        this.#startedEarly = this.#isWaiting;
        resolve();
      };
      const timer = setTimeout(finish, PATIENCE_MS);
      this.#waiters.add(finish);
      this.statusChanged();
    });
  }

  /** Whether a plugin drops this step. One that guards something and throws does not let it pass. */
  drops(step: Step): boolean {
    return this.#interceptors.some(({ run, runner }) => {
      try {
        const answer: unknown = run(step);
        if (answer instanceof Promise) {
          answer.catch((error: unknown) => runner.reportFault(error));
          throw new TypeError('An interceptor must answer at once, so it cannot be async.');
        }
        return answer === true;
      } catch (error) {
        runner.reportFault(error);
        if (this.#holds(runner, 'playback')) this.common.engine.media.pause();
        return step.kind === 'signal' && this.#holds(runner, 'signals');
      }
    });
  }

  stepTaken(step: Step, cancelled: boolean): void {
    for (const runner of this.#runners.values()) runner.stepTaken(step, cancelled);
  }

  fail(error: AuraError): void {
    this.engine.fail(error);
  }

  sharedChanged(): void {
    this.engine.redraw();
  }

  statusChanged(): void {
    const runners = [...this.#runners.values()];
    this.#interceptors = runners
      .flatMap((runner) => runner.interceptors.map((each) => ({ ...each, runner })))
      .sort((a, b) => a.order - b.order);

    const awaited = this.#awaited.map(({ status }) => status);
    if (!awaited.includes('starting')) for (const finish of this.#waiters) finish();
    if (this.#startedEarly && !this.#isWaiting) {
      this.#startedEarly = false;
      this.engine.resync();
    }

    const required = runners
      .filter((each) => this.#holds(each, 'playback'))
      .map(({ status }) => status);
    if (required.includes('failed') || this.#mayBeBlocked)
      this.#hold.hold(this.common.engine.media);
    else if (required.includes('starting')) this.#hold.holdSoon(this.common.engine.media);
    else this.#hold.release({ resume: true });
  }

  /** A page that names the viewer's territory relies on nodes that hold playback, such as rights. */
  get #mayBeBlocked(): boolean {
    const guardsNodes = ({ when = [] }: Plugin): boolean =>
      when.some((trigger) => 'nodes' in trigger && trigger.holds === 'playback');
    const hasTerritory = Boolean(this.common.engine.viewer.territory);
    return this.#isRunning && this.lacksScript && hasTerritory && this.#plugins.some(guardsNodes);
  }

  /** A plugin that only a listener, an option or a source calls for does not delay the clock. */
  get #awaited(): PluginRunner[] {
    return [...this.#runners.values()].filter(
      (runner) =>
        !runner.plugin.when?.length ||
        this.#holds(runner, 'playback') ||
        this.#triggersMet(runner.plugin).some((each) => 'nodes' in each || 'collection' in each),
    );
  }

  get #isWaiting(): boolean {
    return this.#awaited.some(({ status }) => status !== 'ready');
  }

  #holds({ plugin }: PluginRunner, what: Trigger['holds']): boolean {
    const met = this.#triggersMet(plugin);
    const isNeeded = !plugin.when?.length || met.length > 0;
    return (
      (what === 'playback' && plugin.required && isNeeded) ||
      met.some(({ holds }) => holds === what)
    );
  }

  #triggersMet({ when = [] }: Plugin): Trigger[] {
    return when.filter((trigger) => {
      if ('event' in trigger) return this.common.isHeard(trigger.event);
      if ('option' in trigger) return this.engine.hasOption(trigger.option);
      if ('nodes' in trigger) return this.#classes.has(trigger.nodes);
      if ('source' in trigger) return (this.#source?.search(trigger.source) ?? -1) >= 0;
      return 'collection' in trigger && this.#timeline?.collection !== undefined;
    });
  }

  #update(classes: NodeClass[], changed: NodeClass[] | 'all' | undefined): void {
    for (const name of classes) this.#classes.add(name);
    for (const runner of [...this.#runners.values()]) runner.timelineChanged(changed);
    this.checkTriggers();
  }

  #stop(plugin: Plugin): void {
    const runner = this.#runners.get(plugin);
    this.#runners.delete(plugin);
    runner?.stop();
  }
}
