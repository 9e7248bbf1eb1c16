import type { LiveSheet, PlanView, PushOptions, Values } from '../api/contract.js';
import type { BoundTable, FormulaCell, PivotOutcome, Refreshed } from '../workbook/workbook.js';

/** Rows that were not pulled into this workbook, and so may need their columns mapped. */
export type Source =
  { readonly kind: 'file'; readonly file: File } | { readonly kind: 'range'; readonly sheet: LiveSheet };

/** What a review is of. */
export type Subject =
  | Source
  | { readonly kind: 'table'; readonly table: BoundTable }
  | { readonly kind: 'undo'; readonly changeset: number }
  | {
      readonly kind: 'process';
      readonly process: string;
      readonly parameters: Values;
      readonly plan: PlanView;
    };

export type Route =
  /** In Excel, `command` is the ribbon's button that led here. */
  | {
      readonly screen: 'home';
      readonly command?: 'review' | 'refresh' | 'refreshAll' | 'submit' | 'print';
      readonly pulled?: number;
      readonly pivot?: PivotOutcome | undefined;
      readonly refreshed?: { readonly sheet: string; readonly result: Refreshed };
    }
  | { readonly screen: 'tables' }
  | { readonly screen: 'table'; readonly table: string }
  | { readonly screen: 'grid'; readonly table: string }
  | { readonly screen: 'import' }
  | { readonly screen: 'mapping'; readonly source: Source; readonly options?: PushOptions }
  /** `overMapping`: the screen beneath is the mapping of this same source. */
  | {
      readonly screen: 'review';
      readonly subject: Subject;
      readonly options?: PushOptions;
      readonly overMapping?: true;
    }
  | { readonly screen: 'processes' }
  | { readonly screen: 'process'; readonly process: string; readonly values?: Values | undefined }
  | { readonly screen: 'reports' }
  /** `into`: a sheet that holds the report already. */
  | { readonly screen: 'report'; readonly report: string; readonly into?: BoundTable }
  | { readonly screen: 'cubes' }
  /** `values`: a saved setup's, to start from. */
  | { readonly screen: 'cube'; readonly cube: string; readonly values?: Values; readonly into?: BoundTable }
  | { readonly screen: 'feed' }
  | { readonly screen: 'functions' }
  | { readonly screen: 'detail'; readonly cell: FormulaCell }
  | { readonly screen: 'fiscal' }
  | { readonly screen: 'fiscal-set-up' }
  /** Without `table`, all that the company has pending. */
  | { readonly screen: 'submit'; readonly table?: BoundTable | undefined }
  | { readonly screen: 'history' }
  | { readonly screen: 'changeset'; readonly changeset: number };
