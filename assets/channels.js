// Lab.ask: the browser's end of components/channels.py, with waiting and retrying.
"use strict";
{
  const BUSY = "The server is busy. Waiting for a turn…";
  const UNREACHABLE =
    "The server cannot be reached, so the picture may be out of date. " +
    "Your settings are kept, and the page is trying again…";
  const PATIENCE_MS = 30000;
  const queues = new Map();
  const inFlight = new Map();
  let serial = 0;

  /** One request a channel is in flight, because Dash drops a reply that has been overtaken. */
  Lab.ask = (channel, body, signal) => {
    const send = () =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        inFlight.set(channel, { resolve, reject, signal });
        Lab.setProps(`${channel}-request`, { data: { ...body, serial: ++serial } });
      }).finally(() => inFlight.delete(channel));
    const reply = (queues.get(channel) ?? Promise.resolve()).then(send, send);
    queues.set(channel, reply);
    return reply;
  };

  window.dash_clientside.lab.replied = (reply) => {
    const request = inFlight.get(reply?.channel);
    if (request?.signal?.aborted) request.reject(request.signal.reason);
    else request?.resolve(reply);
  };

  // Dash neither retries a failed callback nor says that it failed, so that happens beneath it.
  const plainFetch = window.fetch.bind(window);
  window.fetch = async (url, options) => {
    if (!/_dash-(update-component|layout|dependencies)/.test(url)) return plainFetch(url, options);
    const channel = /"output":"(\w+)-reply/.exec(options?.body)?.[1];
    const request = inFlight.get(channel);
    try {
      return await Lab.fetchPatiently(url, options, request?.signal, PATIENCE_MS);
    } catch (error) {
      if (!request) throw error;
      request.reject(error);
      return new Response(null, { status: 204 });
    }
  };

  /** Retry while the server is busy or away. A refusal becomes an Error with its message. */
  Lab.fetchPatiently = async (url, options, signal, timeout) => {
    const source = Symbol("request");
    try {
      for (let attempt = 0; ; attempt++) {
        signal?.throwIfAborted();
        const response = await fetchWhole(url, options, timeout);
        if (response?.ok) return response;
        if (response && ![502, 503, 504].includes(response.status)) throw await refusal(response);
        const asked = Number(response?.headers.get("Retry-After"));
        Lab.notify(source, asked ? BUSY : UNREACHABLE);
        // The jitter keeps a whole class from coming back in the same instant.
        const seconds = (asked || Math.min(0.25 * 2 ** attempt, 2)) * (1 + Math.random() / 2);
        await new Promise((resume) => setTimeout(resume, 1000 * seconds));
      }
    } finally {
      Lab.notify(source, "");
    }
  };

  /** Null if the connection fails, which it may also do halfway through the body. */
  async function fetchWhole(url, options, timeout) {
    try {
      const signal = timeout && AbortSignal.timeout(timeout);
      const response = await plainFetch(url, { ...options, signal });
      return response.status === 204 ? response : new Response(await response.blob(), response);
    } catch {
      return null;
    }
  }

  async function refusal(response) {
    const body = await response.json().catch(() => ({}));
    return new Error(body.error ?? `The server could not do that (error ${response.status}).`);
  }
}
