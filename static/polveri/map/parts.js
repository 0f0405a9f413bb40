// The map's frame in the page: its parts, its words and its addresses.
export const root = document.getElementById("site-map");
export const part = (name) => root.querySelector(`[data-part="${name}"]`);
export const word = (name) => part("words").content.querySelector(`[data-word="${name}"]`).textContent;
export const keyOf = (item) => `${item.list}:${item.id}`;

// Leaflet reads a string as HTML, so it is only ever given elements made here.
export const element = (tag, className, textContent = "") => Object.assign(document.createElement(tag), { className, textContent });

export function say(text) {
  part("status").textContent = text;
}

// The status is 0 if there was no answer, or it was not ours, as when the sign-in has expired.
export async function ask(address, options) {
  try {
    const response = await fetchInTurn(address, options);
    return { status: response.status, body: await response.json() };
  } catch {
    return { status: 0, body: null };
  }
}
