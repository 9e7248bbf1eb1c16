// From the press of the button to the answers in the sheet.

import { useEffect, useEffectEvent, useState } from 'react';
import type { Attention, Submission } from '../api/contract.js';
import { useCompany } from '../app/company.js';
import { useSheets } from '../pane/sheets.js';
import { tableOf } from '../pane/table-card.js';
import { type Task, useTask, type Watch } from '../parts/use-task.js';
import type { BoundTable } from '../workbook/workbook.js';
import { CONFIGURE, INVOICES } from './offers.js';

export type Step =
  | { readonly at: 'working' | 'nothing' }
  | { readonly at: 'blocked'; readonly attention: readonly Attention[] }
  | { readonly at: 'unsaved'; readonly table: BoundTable; readonly rows: number }
  | { readonly at: 'confirming'; readonly preview: Submission }
  | { readonly at: 'sent'; readonly result: Submission };

export interface Submitting {
  readonly step: Step;
  readonly task: Task;
  /** Whether a sheet could not be brought up to date. */
  readonly behind: boolean;
  confirm(preview: Submission): void;
}

const referencesIn = ({ documents }: Submission): string[] => documents.map(({ reference }) => reference);

/** It starts at once. Without a table, it is of all that the company has pending. */
export function useSubmission(table: BoundTable | undefined): Submitting {
  const company = useCompany();
  const { api } = company;
  const sheets = useSheets();
  const task = useTask({ seenThrough: true });
  const [step, setStep] = useState<Step>({ at: 'working' });
  const [behind, setBehind] = useState(false);

  async function invoiceSheets(): Promise<BoundTable[]> {
    return ((await sheets?.workbook.boundTables()) ?? []).filter(
      (bound) =>
        tableOf(bound, company)?.name === INVOICES &&
        bound.binding.company === company.view.code &&
        !bound.binding.selection.asOf,
    );
  }

  /** Not cancellable: what was authorised before a cancellation must still reach its row. */
  async function showInSheets({ onProgress }: Watch): Promise<void> {
    const watch = { signal: new AbortController().signal, onProgress };
    try {
      for (const bound of await invoiceSheets()) await sheets?.refresh(bound, watch);
    } catch {
      setBehind(true);
    }
  }

  async function send(invoices: string[] | undefined, watch: Watch): Promise<void> {
    setStep({ at: 'working' });
    setBehind(false);
    try {
      const result = await api.submit({ invoices }, watch);
      setStep({ at: 'sent', result });
    } finally {
      company.changed();
      await showInSheets(watch);
    }
  }

  /** The server may have settled them by itself since the sheet was last refreshed. */
  async function nothingToSend(watch: Watch): Promise<void> {
    setStep({ at: 'nothing' });
    await showInSheets(watch);
  }

  async function begin(watch: Watch): Promise<void> {
    setStep({ at: 'working' });
    const { environment, attention } = await api.fiscalStatus(watch.signal);
    if (!environment)
      return setStep({ at: 'blocked', attention: attention.filter(({ process }) => process === CONFIGURE) });
    // Any sheet of invoices may hold a correction to one that is about to become final.
    for (const bound of await invoiceSheets()) {
      const rows = (await sheets?.readEdits(bound, watch))?.editedRows ?? 0;
      if (rows > 0) return setStep({ at: 'unsaved', table: bound, rows });
    }
    const rows =
      table &&
      (await sheets?.visibleRows(table, { within: 'table', fields: ['reference', 'authorization'] }));
    const invoices = rows && [
      ...new Set(rows.flatMap((row) => (row.reference && !row.authorization ? row.reference : []))),
    ];
    if (invoices?.length === 0) return nothingToSend(watch);
    if (environment !== 'production') return send(invoices, watch);
    const preview = await api.submit({ invoices, dryRun: true }, watch);
    const { documents } = preview;
    if (documents.length === 0) return nothingToSend(watch);
    // Asking what became of those already sent commits nobody to anything new.
    if (documents.every(({ fiscalStatus }) => fiscalStatus !== 'pending'))
      return send(referencesIn(preview), watch);
    setStep({ at: 'confirming', preview });
  }

  const start = useEffectEvent(() => task.run(begin));
  useEffect(() => start(), []);

  return {
    step,
    task,
    behind,
    // Only what was shown is sent, whatever has been written since.
    confirm: (preview) => task.run((watch) => send(referencesIn(preview), watch)),
  };
}
