// One loaded timeline on the worker's side: it answers queries, and reports boundaries in time.
import type { Diagnostic } from '../document/error.js';
import type { About, TimedNode, TimelineNode } from '../document/model.js';
import { open, type OpenOptions, type TimelineSource } from '../loading/open.js';
import { stampNow, type Sample } from '../playback/clock.js';
import type { Credit } from '../playback/credits.js';
import type { LineOptions } from '../playback/line.js';
import { Reporter, type Turn } from '../playback/reporter.js';
import { Script, type Outline, type Row } from '../playback/script.js';
import type { Cue } from '../playback/show/cue.js';
import type { Sight, sightOf } from '../playback/sight.js';
import type { Viewer } from '../playback/viewer.js';
import type { CompiledTimeline } from '../timeline/timeline.js';

export interface Summary extends About {
  duration: number;
  url: string | undefined;
  diagnostics: Diagnostic[];
}

export class Session {
  readonly #life = new AbortController();
  #timeline!: CompiledTimeline;
  #sight: Sight = () => true;
  /** Loaded only for a timeline that restricts something. */
  #sightOf?: typeof sightOf;
  #script?: Script;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly port: MessagePort) {}

  async load(source: TimelineSource, options: OpenOptions, viewer: Viewer): Promise<Summary> {
    const { signal } = this.#life;
    const { timeline, url, diagnostics } = await open(source, { ...options, signal });
    if (timeline.hami.mentions('access'))
      this.#sightOf = (await import('../playback/sight.js')).sightOf;
    signal.throwIfAborted();
    this.#timeline = timeline;
    this.setViewer(viewer);
    const reporter = new Reporter(timeline, (node) => this.#sight(node));
    const take = ({ steps, sleep }: Turn): void => {
      clearTimeout(this.#timer);
      if (steps) this.port.postMessage(steps);
      if (sleep !== undefined)
        this.#timer = setTimeout(() => take(reporter.turn(stampNow())), sleep);
    };
    this.port.onmessage = ({ data }: MessageEvent<Sample>) =>
      take(reporter.receive(data, stampNow()));
    const { meta, entities, annotations, duration } = timeline;
    return { meta, entities, annotations, duration, url, diagnostics };
  }

  close(): void {
    this.#life.abort();
    clearTimeout(this.#timer);
    this.port.close();
  }

  setViewer(viewer: Viewer): void {
    if (this.#sightOf) this.#sight = this.#sightOf(this.#timeline, viewer, Date.now);
    this.#script = undefined;
  }

  /** Asks one of the timeline's queries, and leaves out what the viewer may not see. */
  async query(name: 'between' | 'select' | 'node', parameters: unknown[]): Promise<TimelineNode[]> {
    const { Queries } = await import('../timeline/queries.js');
    const queries = new Queries(this.#timeline);
    const nodes: TimelineNode[] = [Reflect.apply(queries[name], queries, parameters) ?? []].flat();
    return nodes.filter(({ path }) => this.#sight(this.#timeline.find(path)));
  }

  async cueSheet(): Promise<{ cues: Cue[]; tempo: TimedNode[] }> {
    return (await import('../playback/show/cue-sheet.js')).cueSheetOf(this.#timeline, this.#sight);
  }

  async credits(): Promise<Credit[]> {
    return (await import('../playback/credits.js')).creditsOf(this.#timeline, this.#sight);
  }

  sleep(milliseconds: number): Promise<void> {
    return new Promise((woken) => setTimeout(woken, milliseconds));
  }

  outline(): Outline {
    return this.#scripted().outline();
  }

  rows(numbers: number[], options: LineOptions): Row[] {
    return this.#scripted().rows(numbers, options);
  }

  texts(): string[] {
    return this.#scripted().texts();
  }

  #scripted(): Script {
    return (this.#script ??= new Script(this.#timeline, this.#sight));
  }
}
