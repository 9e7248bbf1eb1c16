import type { CompanyApi } from '../api/company-api.js';
import { ApiError } from '../api/connection.js';

const uploads = new WeakMap<File, string>();

/** A copy in memory: a browser refuses to read a chosen file again once it has been saved over. */
export async function snapshotOf(file: File): Promise<File> {
  return new File([await file.arrayBuffer()], file.name);
}

/** Uploads a file once, and again only when the server has let it expire. */
export async function withUpload<Result>(
  api: CompanyApi,
  file: File,
  signal: AbortSignal,
  ask: (upload: string) => Promise<Result>,
): Promise<Result> {
  const known = uploads.get(file);
  try {
    if (known) return await ask(known);
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
  }
  const { id } = await api.upload(file, signal);
  uploads.set(file, id);
  return ask(id);
}
