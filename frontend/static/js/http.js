// Requests to the server. A failure becomes an Error whose message can be shown as it is.
import { signInAgain } from "./session.js";

async function send(url, options) {
  try {
    return await fetch(url, { ...options, headers: { "X-Requested-With": "fetch" } });
  } catch {
    throw new Error("The server cannot be reached.");
  }
}

export async function request(url, options = {}) {
  let response = await send(url, options);
  if (response.headers.has("X-Sign-In")) {
    const csrf = await signInAgain({ insist: options.method === "POST" });
    if (csrf) {
      options.body?.set("csrf", csrf);
      response = await send(url, options);
    }
  }
  if (response.ok) return response;
  const explained = response.headers.get("Content-Type")?.startsWith("text/plain");
  const message = explained ? await response.text() : `The server answered ${response.status}.`;
  throw Object.assign(new Error(message), { status: response.status });
}

export const getJson = async (url) => (await request(url)).json();

// The server's templates have escaped whatever users wrote.
export async function fill(target, url, options) {
  target.innerHTML = await (await request(url, options)).text();
}
