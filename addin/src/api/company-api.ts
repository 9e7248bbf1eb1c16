import { type Call, type Connection, Offline, type Query } from './connection.js';
import type {
  CatalogView,
  CellRevision,
  CertificateList,
  CertificateRequest,
  CertificateView,
  ChangesetList,
  ChangesetView,
  ChangeView,
  CrossTable,
  DetailRequest,
  FaultView,
  FeedTokenView,
  FiscalStatus,
  FunctionAnswers,
  FunctionCalls,
  FunctionDetail,
  Inspection,
  InspectionRequest,
  IssuedFeedToken,
  Language,
  Mapping,
  NamedMapping,
  Outcome,
  OverviewRowView,
  OverviewView,
  Page,
  PlanRequest,
  PlanView,
  Rebase,
  RebaseRequest,
  RowsPage,
  Selection,
  SheetLine,
  SkipView,
  StoredCubeView,
  Submission,
  SubmissionRequest,
  UploadView,
  Values,
} from './contract.js';
import { runJob, type Watch } from './jobs.js';

export type ChangeSlice = Slice & { readonly firstLine?: number };

export interface Slice {
  readonly offset: number;
  readonly limit: number;
}

export interface Download {
  readonly name: string;
  readonly content: Blob;
}

export type FileFormat = 'xlsx' | 'csv';

const part = encodeURIComponent;

const pairs = (parameters: Values): string[] =>
  Object.entries(parameters).map(([name, value]) => `${name}=${value ?? ''}`);

/** The routes of one company. */
export class CompanyApi {
  readonly #connection: Connection;
  readonly #root: string;

  constructor(connection: Connection, company: string) {
    this.#connection = connection;
    this.#root = `/companies/${part(company)}`;
  }

  catalog(language: Language, signal?: AbortSignal): Promise<CatalogView> {
    return this.#json('/catalog', { query: { lang: language }, signal });
  }

  rows(table: string, query: Selection & Slice & { sort?: string }, signal?: AbortSignal): Promise<RowsPage> {
    return this.#json(`/tables/${part(table)}/rows`, { query: { ...query }, signal });
  }

  sheet(
    table: string,
    query: Selection & { lang: Language; grid?: true; layoutOnly?: true },
    signal?: AbortSignal,
  ): AsyncGenerator<SheetLine> {
    return this.#lines(`/tables/${part(table)}/sheet`, { ...query }, signal);
  }

  reportRows(report: string, parameters: Values, slice: Slice, signal?: AbortSignal): Promise<RowsPage> {
    return this.#json(`/reports/${part(report)}/rows`, {
      query: { set: pairs(parameters), ...slice },
      signal,
    });
  }

  reportSheet(report: string, parameters: Values, lang: Language, signal?: AbortSignal) {
    return this.#lines(`/reports/${part(report)}/sheet`, { set: pairs(parameters), lang }, signal);
  }

  reportWorkbook(report: string, parameters: Values, format: FileFormat, signal?: AbortSignal) {
    const query = { set: pairs(parameters), format };
    return this.#download(`/reports/${part(report)}/workbook`, `${report}.${format}`, { query, signal });
  }

  reportTextFile(report: string, parameters: Values, signal?: AbortSignal): Promise<Download> {
    const query = { set: pairs(parameters) };
    return this.#download(`/reports/${part(report)}/text-file`, `${report}.txt`, { query, signal });
  }

  print(table: string, references: readonly string[], signal?: AbortSignal): Promise<Download> {
    return this.#download('/printouts', `${table}.pdf`, {
      method: 'POST',
      json: { table, references },
      signal,
    });
  }

  fiscalStatus(signal?: AbortSignal): Promise<FiscalStatus> {
    return this.#json('/fiscal', { signal });
  }

  /** Cancelled, it stops after the batch in hand and still tells what was done. */
  submit(request: SubmissionRequest, watch: Watch): Promise<Submission> {
    return runJob(
      this.#connection,
      this.#root,
      '/fiscal/submissions',
      { method: 'POST', json: request },
      watch,
    );
  }

  certificates(signal?: AbortSignal): Promise<CertificateList> {
    return this.#json('/certificates', { signal });
  }

  requestCertificate(): Promise<CertificateRequest> {
    return this.#json('/certificate-requests', { method: 'POST', json: {} });
  }

  /** The files go in base64. */
  importCertificate(files: {
    certificate: string;
    key?: string;
    password?: string;
  }): Promise<CertificateView> {
    return this.#json('/certificates', { method: 'POST', json: files });
  }

  cubeSheet(cube: string, parameters: Values, lang: Language, signal?: AbortSignal) {
    return this.#lines(`/cubes/${part(cube)}/sheet`, { set: pairs(parameters), lang }, signal);
  }

  cubeWorkbook(cube: string, parameters: Values, format: FileFormat, signal?: AbortSignal) {
    const query = { set: pairs(parameters), format };
    return this.#download(`/cubes/${part(cube)}/workbook`, `${cube}.${format}`, { query, signal });
  }

  crossTable(cube: string, parameters: Values, signal?: AbortSignal): Promise<CrossTable> {
    return this.#json(`/cubes/${part(cube)}/cross-table`, { query: { set: pairs(parameters) }, signal });
  }

  async storedCubes(signal?: AbortSignal): Promise<StoredCubeView[]> {
    return (await this.#json<{ items: StoredCubeView[] }>('/stored-cubes', { signal })).items;
  }

  feedAddress(ofAllCompanies: boolean): string {
    return this.#connection.addressOf(`${ofAllCompanies ? '' : this.#root}/odata/`);
  }

  /** The user's, whatever their company. */
  async feedTokens(signal?: AbortSignal): Promise<FeedTokenView[]> {
    return (await this.#connection.json<{ items: FeedTokenView[] }>('/feed-tokens', { signal })).items;
  }

  issueFeedToken(name: string, company: string | undefined): Promise<IssuedFeedToken> {
    return this.#connection.json('/feed-tokens', { method: 'POST', json: { name, company } });
  }

  async revokeFeedToken(id: string): Promise<void> {
    await this.#connection.send(`/feed-tokens/${part(id)}`, { method: 'DELETE' });
  }

  /** An expired login fails at once: a cell cannot wait for a password. */
  callFunctions(batch: FunctionCalls, signal?: AbortSignal): Promise<FunctionAnswers> {
    return this.#json('/functions', { method: 'POST', json: batch, once: true, signal });
  }

  functionDetail(call: DetailRequest, signal?: AbortSignal): Promise<FunctionDetail> {
    return this.#json('/functions/detail', { method: 'POST', json: call, signal });
  }

  rebase(table: string, request: RebaseRequest, signal?: AbortSignal): Promise<Rebase> {
    return this.#json(`/tables/${part(table)}/rebase`, { method: 'POST', json: request, signal });
  }

  async cellHistory(table: string, version: string, field?: string, signal?: AbortSignal) {
    const call = { query: { version, field }, signal };
    return (await this.#json<{ items: CellRevision[] }>(`/tables/${part(table)}/history`, call)).items;
  }

  workbook(table: string, selection: Selection & { grid?: true }, format: FileFormat, signal?: AbortSignal) {
    return this.#download('/workbook', `${table}.${format}`, {
      query: { table, ...selection, format },
      signal,
    });
  }

  upload(file: File, signal?: AbortSignal): Promise<UploadView> {
    return this.#json('/uploads', { method: 'POST', query: { name: file.name }, bytes: file, signal });
  }

  inspect(request: InspectionRequest, signal?: AbortSignal): Promise<Inspection> {
    return this.#json('/inspections', { method: 'POST', json: request, signal });
  }

  async mappings(signal?: AbortSignal): Promise<NamedMapping[]> {
    return (await this.#json<{ items: NamedMapping[] }>('/mappings', { signal })).items;
  }

  saveMapping(code: string, mapping: Mapping & { name: string }): Promise<Outcome> {
    return this.#json(`/mappings/${part(code)}`, { method: 'PUT', json: mapping });
  }

  plan(request: PlanRequest, watch: Watch): Promise<PlanView> {
    return runJob(this.#connection, this.#root, '/plans', { method: 'POST', json: request }, watch);
  }

  planChanges(plan: string, slice: ChangeSlice, signal?: AbortSignal): Promise<Page<ChangeView>> {
    return this.#json(`/plans/${part(plan)}/changes`, { query: { ...slice }, signal });
  }

  planOverview(plan: string, overview: string, slice: Slice, signal?: AbortSignal) {
    const path = `/plans/${part(plan)}/overviews/${part(overview)}`;
    return this.#json<Page<OverviewRowView>>(path, { query: { ...slice }, signal });
  }

  planNotes(plan: string, kind: 'faults' | 'warnings', slice: Slice, signal?: AbortSignal) {
    return this.#json<Page<FaultView>>(`/plans/${part(plan)}/${kind}`, { query: { ...slice }, signal });
  }

  planSkips(plan: string, slice: Slice, signal?: AbortSignal): Promise<Page<SkipView>> {
    return this.#json(`/plans/${part(plan)}/skips`, { query: { ...slice }, signal });
  }

  planSheet(plan: string, lang: Language, signal?: AbortSignal): AsyncGenerator<SheetLine> {
    return this.#lines(`/plans/${part(plan)}/sheet`, { lang }, signal);
  }

  planWorkbook(plan: string, signal?: AbortSignal): Promise<Download> {
    return this.#download(`/plans/${part(plan)}/workbook`, 'planilla.xlsx', { signal });
  }

  markedCopy(plan: string, signal?: AbortSignal): Promise<Download> {
    return this.#download(`/plans/${part(plan)}/marked-copy`, 'planilla.xlsx', { signal });
  }

  /** The plan's id is the idempotency key, so asking again after a lost answer applies it once. */
  commit(plan: string, partial: boolean, watch: Watch): Promise<Outcome> {
    const call: Call = { method: 'POST', json: { partial }, headers: { 'Idempotency-Key': plan } };
    return runJob(this.#connection, this.#root, `/plans/${part(plan)}/commit`, call, watch);
  }

  changesets(before: number | undefined, limit: number, signal?: AbortSignal): Promise<ChangesetList> {
    return this.#json('/changesets', { query: { before, limit }, signal });
  }

  changeset(number: number, signal?: AbortSignal): Promise<ChangesetView> {
    return this.#json(`/changesets/${number}`, { signal });
  }

  async changesetOverviews(number: number, signal?: AbortSignal): Promise<OverviewView[]> {
    return (await this.#json<{ items: OverviewView[] }>(`/changesets/${number}/overviews`, { signal })).items;
  }

  changesetOverview(number: number, overview: string, slice: Slice, signal?: AbortSignal) {
    const path = `/changesets/${number}/overviews/${part(overview)}`;
    return this.#json<Page<OverviewRowView>>(path, { query: { ...slice }, signal });
  }

  changesetChanges(
    number: number,
    slice: ChangeSlice & { effects?: string },
    signal?: AbortSignal,
  ): Promise<Page<ChangeView>> {
    return this.#json(`/changesets/${number}/changes`, { query: { ...slice }, signal });
  }

  #json<Answer>(path: string, call: Call): Promise<Answer> {
    return this.#connection.json(`${this.#root}${path}`, call);
  }

  /** Yields a sheet's lines as they arrive, and fails if the stream was cut before its end. */
  async *#lines(path: string, query: Query, signal?: AbortSignal): AsyncGenerator<SheetLine> {
    const response = await this.#connection.send(`${this.#root}${path}`, { query, signal });
    const reader = (response.body ?? new Blob().stream()).pipeThrough(new TextDecoderStream()).getReader();
    let unfinished = '';
    try {
      for (;;) {
        const { done, value } = await this.#connection.receive(reader.read(), signal);
        if (done) throw new Offline('The pull was cut short');
        const lines = (unfinished + value).split('\n');
        unfinished = lines.pop() ?? '';
        for (const text of lines) {
          const line = JSON.parse(text) as SheetLine;
          yield line;
          if ('end' in line) return;
        }
      }
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }

  async #download(path: string, fallbackName: string, call: Call): Promise<Download> {
    const response = await this.#connection.send(`${this.#root}${path}`, call);
    return {
      name: fileNameIn(response.headers.get('Content-Disposition') ?? '') ?? fallbackName,
      content: await this.#connection.receive(response.blob(), call.signal),
    };
  }
}

function fileNameIn(disposition: string): string | undefined {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="?([^";]+)/i.exec(disposition)?.[1];
}
