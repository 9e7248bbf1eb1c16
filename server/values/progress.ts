export type Stage = 'reading' | 'checking' | 'previewing' | 'writing' | 'sending';

/** Long work calls this between batches. It throws to cancel, which rolls everything back. */
export type Progress = (stage: Stage, done: number, total: number | null) => Promise<void>;

export const UNWATCHED: Progress = () => Promise.resolve();
