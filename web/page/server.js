// Addresses are relative, so each request carries the token in the page's own.

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("dagp draw does not answer. The drawing can still be saved as a picture.");
  });
  if (response.ok) return response;
  const isJson = response.headers.get("content-type") === "application/json";
  throw new Error(isJson ? (await response.json()).error.message : await response.text());
}

/**
 * @param {string} name
 * @param {Blob | object} body
 */
export function post(name, body) {
  return request(`api/${name}`, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) });
}

/**
 * @param {string} name
 * @param {Blob | object} body
 */
export async function call(name, body) {
  return (await post(name, body)).json();
}
