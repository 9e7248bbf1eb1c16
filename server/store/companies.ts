import { randomUUID } from 'node:crypto';
import type { Country } from '../values/countries.js';
import { foldCode } from '../values/text.js';
import type { CompanyRow } from './schema.js';
import type { Session } from './session.js';

/** One tenant. Its profile and settings are the row of the catalog's `company` table. */
export interface Company {
  readonly id: number;
  readonly code: string;
  readonly country: Country;
  readonly uid: string;
  /** Never changes, and is no cell, so no changeset can reach it. */
  readonly practice: boolean;
  readonly lastChangeset: number;
  readonly lastRecordId: number;
}

function companyFrom(row: CompanyRow): Company {
  return {
    id: row.id,
    code: row.code,
    country: row.country,
    uid: row.uid,
    practice: row.practice === 1,
    lastChangeset: row.last_changeset,
    lastRecordId: row.last_record_id,
  };
}

export async function listCompanies({ db }: Session): Promise<Company[]> {
  const rows = await db.selectFrom('companies').selectAll().orderBy('code_key').execute();
  return rows.map(companyFrom);
}

export async function findCompany({ db }: Session, code: string): Promise<Company | undefined> {
  const row = await db
    .selectFrom('companies')
    .selectAll()
    .where('code_key', '=', foldCode(code))
    .executeTakeFirst();
  return row && companyFrom(row);
}

/** With `lock`, no other commit to this company starts until the transaction ends. */
export async function loadCompany(session: Session, id: number, lock = false): Promise<Company> {
  const sql = `select * from companies where id = ?${lock ? session.dialect.forUpdate : ''}`;
  const [row] = await session.query<CompanyRow>(sql, [id]);
  if (!row) throw new Error(`There is no company with id ${id}`);
  return companyFrom(row);
}

/** The lowest branch number that no company has. */
export async function freeBranch(session: Session): Promise<number> {
  const rows = await session.query<{ branch: number }>('select branch from company');
  const taken = new Set(rows.map(({ branch }) => branch));
  let branch = 1;
  while (taken.has(branch)) branch++;
  return branch;
}

/** Returns nothing if the code is taken. */
export async function addCompany(
  session: Session,
  code: string,
  country: Country,
  practice = false,
): Promise<Company | undefined> {
  if (session.dialect.lockSchema) await session.query(session.dialect.lockSchema);
  const existing = await listCompanies(session);
  if (existing.some((company) => foldCode(company.code) === foldCode(code))) return undefined;
  const id = Math.max(0, ...existing.map((company) => company.id)) + 1;
  const row: CompanyRow = {
    id,
    code,
    code_key: foldCode(code),
    country,
    uid: randomUUID(),
    practice: Number(practice),
    last_changeset: 0,
    last_record_id: 0,
  };
  await session.db.insertInto('companies').values(row).execute();
  return companyFrom(row);
}
