// The browser keeps each change until the server has saved it, so neither a closed tab nor a killed server loses one.
const STOPPED = "spifs review has stopped. Run it again, and open the link that it prints.";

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

export async function send(change) {
  try {
    await request("change", { method: "POST", body: JSON.stringify(change), keepalive: true });
    localStorage.removeItem(change.id);
  } catch (error) {
    if (error instanceof Refusal) localStorage.removeItem(change.id);
    throw error;
  }
}
