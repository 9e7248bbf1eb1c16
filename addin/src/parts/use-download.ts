import type { Download } from '../api/company-api.js';
import { saveFile } from './save-file.js';
import { type Task, useTask } from './use-task.js';

export interface DownloadTask extends Task {
  save(fetchFile: (signal: AbortSignal) => Promise<Download>): void;
}

export function useDownload(): DownloadTask {
  const task = useTask();
  return {
    ...task,
    save: (fetchFile) =>
      task.run(async ({ signal, onProgress }) => {
        onProgress({ stage: 'downloading' });
        saveFile(await fetchFile(signal));
      }),
  };
}
