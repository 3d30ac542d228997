/**
 * The Content-Security-Policy, as a tag so that no host needs to send a header.
 * It names no other origin, so nothing that the page reads can be sent anywhere.
 */
export function policyTag(own: { script: string; style: string; data: string; worker: string }) {
  const policy = [
    "default-src 'none'",
    `script-src ${own.script} 'wasm-unsafe-eval'`,
    `style-src ${own.style}`,
    `worker-src ${own.worker}`,
    `connect-src ${own.data}`,
    "img-src data: blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
}

/** Where `index.html` takes the tag. */
export const POLICY_PLACE = "<!-- policy -->";
