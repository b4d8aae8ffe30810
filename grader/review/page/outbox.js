// The browser keeps each change until the server has saved it, so neither a closed tab nor a killed server loses one.
const STOPPED = "spifs review has stopped. Run it again.";
const OWN_ORIGIN = /^http:\/\/(127\.0\.0\.1|localhost):\d+$/;

/** The server will never accept this change. */
export class Refusal extends Error {}

export async function request(path, options) {
  const response = await fetch(path, options).catch(() => Promise.reject(new Error(STOPPED)));
  if (response.ok) return response;
  throw new (response.status === 400 ? Refusal : Error)(await response.text());
}

/** `scope` stands for the folder and the marker, whose changes must reach no other. */
export function keep(scope, change) {
  const kept = { ...change, id: `${scope} ${Date.now()} ${String(performance.now()).padStart(20)} ${Math.random()}` };
  localStorage.setItem(kept.id, JSON.stringify(kept));
  return kept;
}

export function unsent(scope) {
  const ids = Object.keys(localStorage).filter((id) => id.startsWith(`${scope} `));
  return ids.sort().map((id) => JSON.parse(localStorage.getItem(id)));
}

/** Gives the server's receipt. */
export async function send(change, options) {
  try {
    const response = await request("change", { method: "POST", body: JSON.stringify(change), ...options });
    localStorage.removeItem(change.id);
    return await response.json();
  } catch (error) {
    if (error instanceof Refusal) localStorage.removeItem(change.id);
    throw Object.assign(error, { change });
  }
}

/**
 * Goes on at a server's new link. A page on another port cannot read what this one kept, so it is opened in a tab and
 * given the changes. They leave here only once it has them. `tell` gets how it is going.
 */
export function handOver(scope, link, tell) {
  const { origin } = new URL(link);
  if (!OWN_ORIGIN.test(origin)) return tell("That is not a link that spifs review prints.");
  if (origin === location.origin || unsent(scope).length === 0) return location.assign(link);
  const tab = open(link);
  tell("The change is still kept here, until the new link's page has opened in another tab.");
  addEventListener("message", ({ source, origin: from, data }) => {
    if (source !== tab || from !== origin) return;
    if (data.scope !== scope) return tell("That link is for another marker or class. The change is still kept here.");
    if (!data.taken) return tab.postMessage(unsent(scope), origin);
    for (const id of data.taken) localStorage.removeItem(id);
    tell("The new tab has your change. You can close this one.");
  });
}

/** The other side of `handOver`. */
export function takeOver(scope, onTaken) {
  addEventListener("message", ({ source, origin, data }) => {
    if (source !== opener || !OWN_ORIGIN.test(origin) || !Array.isArray(data)) return;
    for (const change of data) localStorage.setItem(change.id, JSON.stringify(change));
    opener.postMessage({ scope, taken: data.map(({ id }) => id) }, origin);
    onTaken();
  });
  opener?.postMessage({ scope }, "*");
}
