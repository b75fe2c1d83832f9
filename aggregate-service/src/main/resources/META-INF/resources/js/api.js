// The client of the HTTP API. URLs are relative, so the dashboard also works under a proxy's path prefix.

export class ApiError extends Error {
  /** The status is 0 if there was no answer. */
  constructor(status, text) {
    super(text);
    this.status = status;
  }
}

export function queryString(parameters) {
  const given = Object.entries(parameters).filter(([, value]) => value != null && value !== "");
  return String(new URLSearchParams(given)).replace(/%(2F|3A|40|2C)/g, decodeURIComponent);
}

export function address(path, parameters = {}) {
  const query = queryString(parameters);
  return `api/v1/${path}${query && `?${query}`}`;
}

export async function get(path, parameters, signal) {
  let response;
  try {
    // location.origin omits any user name and password in the page's URL. fetch would refuse a URL that has them.
    response = await fetch(new URL(address(path, parameters), location.origin + location.pathname), { signal });
    if (response.ok) return await response.json();
  } catch (cause) {
    throw signal?.aborted ? cause : new ApiError(0, "The connection failed.");
  }
  const body = await response.json().catch(() => ({}));
  throw new ApiError(response.status, body.error ?? `The server answered with status ${response.status}.`);
}

function fileName(path, parameters, extension) {
  const parts = [path, parameters.site, parameters.instrument, parameters.method].filter(Boolean);
  return `${parts.join("_").replaceAll("/", "-")}.${extension}`;
}

export function csv(path, parameters = {}) {
  return { href: address(path, { ...parameters, format: "csv" }), name: fileName(path, parameters, "csv") };
}

export function zip(parameters = {}) {
  return { href: address("export", parameters), name: fileName("eddystream", parameters, "zip") };
}
