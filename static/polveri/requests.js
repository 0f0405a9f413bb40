// A busy server answers 429. What a script or htmx asked for is then asked for again, and the page says so.
(() => {
  const [LONGEST_WAIT_S, MOST_TRIES] = [10, 60];
  const waiting = new Set();

  function mark(request, isWaiting) {
    waiting[isWaiting ? "add" : "delete"](request);
    document.getElementById("busy").hidden = !waiting.size;
  }

  // In milliseconds, or 0 to give up. Requests that were refused together come back apart.
  function delayAfter(status, retryAfter, tries) {
    const isWorthIt = status === 429 && retryAfter <= LONGEST_WAIT_S && tries < MOST_TRIES;
    return isWorthIt ? retryAfter * (1000 + 500 * Math.random()) : 0;
  }

  window.fetchInTurn = async (address, options) => {
    const request = Symbol();
    try {
      for (let tries = 1; ; tries++) {
        const response = await fetch(address, options);
        const delay = delayAfter(response.status, response.headers.get("Retry-After"), tries);
        if (!delay) return response;
        mark(request, true);
        await new Promise((resolve) => setTimeout(resolve, delay));
      }
    } finally {
      mark(request, false);
    }
  };

  // By element. It sends the values that it has by then, and a newer request of its own takes the retry's place.
  const retries = new WeakMap();
  document.addEventListener("htmx:beforeRequest", ({ detail: { elt, xhr, requestConfig } }) => {
    const { timer, tries = 0 } = retries.get(elt) ?? {};
    clearTimeout(timer);
    const latest = { tries: tries + 1 };
    retries.set(elt, latest);
    const end = () => {
      retries.delete(elt);
      mark(elt, false);
    };
    xhr.addEventListener("loadend", () => {
      if (retries.get(elt) !== latest) return;
      const delay = delayAfter(xhr.status, xhr.getResponseHeader("Retry-After"), latest.tries);
      if (!delay) return end();
      mark(elt, true);
      const again = () => (elt.isConnected ? htmx.ajax(requestConfig.verb, requestConfig.path, { source: elt }) : end());
      latest.timer = setTimeout(again, delay);
    });
  });

  // When an update fails, or lands on the sign-in page, say so instead of showing old figures.
  const markStale = (isStale) => document.getElementById("stale")?.toggleAttribute("hidden", !isStale);
  document.addEventListener("htmx:sendError", () => markStale(true));
  document.addEventListener("htmx:beforeSwap", ({ detail: { xhr, requestConfig }, detail }) => {
    const failed = detail.isError || new URL(xhr.responseURL).pathname.startsWith("/accounts/");
    if (failed) detail.shouldSwap = false;
    if (!delayAfter(xhr.status, xhr.getResponseHeader("Retry-After"), retries.get(requestConfig.elt)?.tries)) markStale(failed);
  });
})();
