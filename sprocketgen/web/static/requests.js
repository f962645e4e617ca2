// Requests to the server.

/**
 * Send a request. This never rejects: a failure resolves to a reply that has an `error` and no `body`.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Fields} fields
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply<Answers[Route]>>}
 */
export async function request(route, fields, signal) {
  try {
    const response = await fetch(`api/${route}?${new URLSearchParams(fields)}`, { signal });
    const isJson = response.headers.get("content-type") === "application/json";
    if (!response.ok) return await response.json();
    return { body: await (isJson ? response.json() : response.arrayBuffer()), headers: response.headers };
  } catch {
    return { error: 'The server does not answer. Check that "sprocketgen serve" is still running.' };
  }
}

/** A series of requests of which only the latest counts. Each waits for a pause in the user's typing. */
export class LatestRequest {
  #pause;
  #controller = new AbortController();

  /** @param {number} pause In milliseconds. */
  constructor(pause) {
    this.#pause = pause;
  }

  cancel() {
    this.#controller.abort();
  }

  /**
   * Send a request as `request` does. Resolves to null if it is cancelled, or overtaken by a newer one.
   * @template {keyof Answers} Route
   * @param {Route} route
   * @param {Fields} fields
   */
  async send(route, fields) {
    this.cancel();
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    await new Promise((resolve) => setTimeout(resolve, this.#pause));
    if (signal.aborted) return null;
    const reply = await request(route, fields, signal);
    return signal.aborted ? null : reply;
  }
}
