// Keeps a result up to date with the request that it follows from.

import { type ReadonlySignal, computed, effect, signal, untracked } from "@preact/signals";

/** Thrown into a run whose request is no longer wanted. It is not shown. */
export class Superseded extends Error {}

export class Task<Request, Result> {
  /** The last result that came, even if the request has changed since. */
  readonly last = signal<{ request: Request; result: Result } | null>(null);
  /** The result of the present request, once there is one. */
  readonly result: ReadonlySignal<Result | undefined>;
  /** Why the present request failed, if it did. */
  readonly failure: ReadonlySignal<Error | undefined>;
  readonly isPending: ReadonlySignal<boolean>;
  /** The request that is being worked on. */
  running: Request | undefined;

  private readonly key: ReadonlySignal<string | null>;
  private readonly outcome = signal<{ key: string; result?: Result; failure?: Error } | null>(null);

  /** Two requests are the same if their JSON is. While the request is null, nothing runs. */
  constructor(
    private readonly request: ReadonlySignal<Request | null>,
    private readonly run: (request: Request) => Promise<Result>,
  ) {
    this.key = computed(() => request.value && JSON.stringify(request.value));
    const present = computed(() => (this.outcome.value?.key === this.key.value ? this.outcome.value : null));
    this.result = computed(() => present.value?.result);
    this.failure = computed(() => present.value?.failure);
    this.isPending = computed(() => this.key.value !== null && !present.value);
    effect(() => {
      if (this.isPending.value) void untracked(() => this.catchUp());
    });
  }

  /** Takes a result that was worked out elsewhere, so that its request need not run. */
  adopt(request: Request, result: Result): void {
    this.last.value = { request, result };
    this.outcome.value = { key: JSON.stringify(request), result };
  }

  tryAgain(): void {
    this.outcome.value = null;
  }

  /** Requests that come and go during a run are skipped. */
  private async catchUp(): Promise<void> {
    while (!this.running && this.isPending.value) {
      const [request, key] = [this.request.value, this.key.value];
      if (request === null || key === null) return;

      this.running = request;
      try {
        this.adopt(request, await this.run(request));
      } catch (failure) {
        if (!(failure instanceof Superseded)) this.outcome.value = { key, failure: failure as Error };
      }
      this.running = undefined;
    }
  }
}
