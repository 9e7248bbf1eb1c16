import { createContext, type ReactNode, useContext, useMemo, useState } from 'react';
import { CompanyApi } from '../api/company-api.js';
import type { CatalogView, CompanyView, FieldView, TableView } from '../api/contract.js';
import { Failure } from '../parts/notice.js';
import { Loading } from '../parts/states.js';
import { useLoad } from '../parts/use-load.js';
import { mostUsedFirst } from '../tables/prominence.js';
import { useFormats } from '../text/wording.js';
import type { Access } from './access.js';
import { Doorway } from './doorway.js';

/** The company being worked on, as this user may see it. */
export interface Company {
  readonly view: CompanyView;
  readonly api: CompanyApi;
  readonly catalog: CatalogView;
  /** Whether the user may change anything at all. */
  readonly writable: boolean;
  /** Grows with each commit made here. What shows data loads again when it does. */
  readonly revision: number;
  changed(): void;
  table(name: string | null): TableView | undefined;
  field(table: string | null, name: string | null): FieldView | undefined;
  /** Every company of the user's, this one included. */
  readonly companies: readonly CompanyView[];
  switchTo(code: string): void;
}

const CompanyContext = createContext<Company | null>(null);

export function useCompany(): Company {
  const company = useContext(CompanyContext);
  if (!company) throw new Error('No company has been chosen');
  return company;
}

interface CompanyProviderProps {
  access: Access;
  view: CompanyView;
  companies: readonly CompanyView[];
  children: ReactNode;
}

export function CompanyProvider({ access, view, companies, children }: CompanyProviderProps): ReactNode {
  const { language } = useFormats();
  const api = useMemo(() => new CompanyApi(access.connection, view.code), [access, view.code]);
  const [revision, setRevision] = useState(0);
  // The company's settings give some fields their defaults and places, so a commit may change the catalog.
  const load = useLoad([language, view.role, revision], async (signal) => {
    const declared = await api.catalog(language, signal);
    return { ...declared, tables: mostUsedFirst(declared.tables) };
  });
  const catalog = load.value;

  if (!catalog) {
    return (
      <Doorway access={access} title={view.name}>
        {load.loading ? <Loading /> : <Failure error={load.error} onRetry={load.reload} />}
      </Doorway>
    );
  }

  const table = (name: string | null) => catalog.tables.find((each) => each.name === name);
  const company: Company = {
    view,
    api,
    catalog,
    writable: catalog.tables.some(({ writable }) => writable),
    revision,
    changed: () => setRevision((now) => now + 1),
    table,
    field: (tableName, name) => table(tableName)?.fields.find((each) => each.name === name),
    companies,
    switchTo: (code) => access.chooseCompany(code),
  };
  return <CompanyContext value={company}>{children}</CompanyContext>;
}
