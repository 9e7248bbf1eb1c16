import type { Download } from '../api/company-api.js';

const KEPT_MS = 60_000;

/** A plain link cannot carry the token, so files are fetched first and then handed to the browser. */
export function saveFile({ name, content }: Download): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
