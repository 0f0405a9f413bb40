// Sends changes to the server one at a time, and keeps those that it refuses.
import { ask, keyOf, part, root, say, word } from "./parts.js";

export class Saver {
  waiting = 0;
  refused = null; // The item and the fields of a change that is not saved.
  #queue = Promise.resolve();
  #tokens = new Map(); // By item, for changes made before the scene has caught up with a save.
  #undoing = [];

  // `settled` is called once nothing waits, with the key of the last item changed.
  constructor(settled) {
    this.settled = settled;
    part("retry").addEventListener("click", () => this.save(this.refused.item, this.refused.fields));
    part("discard").addEventListener("click", () => this.#enqueue(() => this.#clearRefusal()));
    part("undo").addEventListener("click", () => this.#enqueue(() => this.#undo()));
    addEventListener("beforeunload", (event) => (this.waiting || this.refused) && event.preventDefault());
  }

  // The map now shows a new scene, whose items carry their own tokens.
  caughtUp() {
    this.#tokens.clear();
  }

  // An item with no `pk` is new.
  save(item, fields) {
    this.#enqueue(() => this.#save(item, fields));
  }

  #enqueue(task) {
    this.waiting++;
    say(word("saving"));
    this.#queue = this.#queue.then(task).then((key) => --this.waiting || this.settled(key));
  }

  async #save(item, fields) {
    const token = this.#tokens.get(keyOf(item)) ?? item.token;
    const { status, body } = await this.#send({ list: item.list, pk: item.pk, token, ...fields });
    if (status !== 200) return this.#refuse(item, fields, status, body);
    if (this.refused && keyOf(this.refused.item) === keyOf(item)) this.#clearRefusal();
    // A new shape can be corrected twice before the first answer comes: it is still one item.
    Object.assign(item, { pk: body.pk, id: body.id });
    this.#tokens.set(keyOf(item), body.token);
    this.#undoing.push(body.undo);
    part("undo").disabled = false;
    say(word("saved"));
    return keyOf(item);
  }

  async #undo() {
    if (!this.#undoing.length) return say("");
    const { status, body } = await this.#send(this.#undoing.at(-1));
    if (status) this.#undoing.pop();
    if (body?.token) this.#tokens.set(keyOf(body), body.token);
    part("undo").disabled = !this.#undoing.length;
    say(status === 200 ? word("undone") : (body?.message ?? word("offline")));
  }

  #send(change) {
    // Signing in again, in another tab, renews the cookie.
    const csrf = document.cookie.match(/(?:^|; )(?:__Host-)?csrftoken=([^;]+)/)?.[1] ?? root.dataset.csrf;
    const headers = { "Content-Type": "application/json", "X-CSRFToken": csrf };
    return ask(root.dataset.save, { method: "POST", headers, body: JSON.stringify(change) });
  }

  #refuse(item, fields, status, body) {
    const isConflict = status === 409;
    const isWrong = Boolean(status) && !isConflict;
    // After a conflict has been shown, saving again is the user's choice to overwrite.
    if (isConflict) this.#tokens.delete(keyOf(item));
    const token = this.#tokens.get(keyOf(item)) ?? item.token;
    this.refused = { item: { ...item, token, ...body?.current }, fields };
    const reason = [isWrong && word("notSaved"), body?.message ?? word("offline"), isWrong && fields.geometry && word("correct")];
    part("reason").textContent = reason.filter(Boolean).join(" ");
    const isGone = isConflict && !body.current.pk && !fields.geometry;
    Object.assign(part("retry"), { hidden: isWrong || isGone, textContent: word(isConflict ? "overwrite" : "retry") });
    part("refusal").hidden = false;
    say("");
  }

  #clearRefusal() {
    this.refused = null;
    part("refusal").hidden = true;
    say("");
  }
}
