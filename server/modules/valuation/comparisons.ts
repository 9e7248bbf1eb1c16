// Stock side by side: in several warehouses, and in several companies.

import { boolean, code, date, reference, text } from '../../catalog/fields.js';
import type { Inquiry, ReadableCompany } from '../../catalog/inquiry.js';
import { defineReport } from '../../catalog/report.js';
import { batchesOf, groupBy, remember } from '../../values/batches.js';
import { type Problem, problem, Refusal } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { sumOf } from '../../values/money.js';
import { foldCode } from '../../values/text.js';
import { categories } from '../stock/categories.js';
import { quantityOf } from '../stock/quantities.js';
import { warehouses } from '../stock/warehouses.js';
import { onHand } from './holdings.js';
import {
  ARTICLE_COLUMNS,
  ARTICLE_SCOPE,
  articleScope,
  CATEGORY,
  codesIn,
  columnsOf,
  type Listed,
  quantityColumn,
  warehouseScope,
} from './scope.js';

const labelOf = (position: string) => say(`Depósito ${position}`, `Warehouse ${position}`);
const chosen = (position: string) => reference({ to: warehouses, label: labelOf(position) });
const named = (position: string) => code({ label: labelOf(position), width: 11 });
const heldIn = (position: string) => quantityColumn(`Stock en ${position}`, `Stock in ${position}`);

const POSITIONS = ['A', 'B', 'C', 'D', 'E'] as const;

function comparedIn(
  parameters: Record<`warehouse${(typeof POSITIONS)[number]}`, number | null>,
  codes: ReadonlyMap<number, string>,
): (number | null)[] {
  const asked = POSITIONS.map((position) => parameters[`warehouse${position}`]);
  return asked.some((id) => id !== null) ? asked : [...codes.keys()].slice(0, asked.length);
}

export const stockComparative = defineReport({
  name: 'stock-comparative',
  label: say('Stock comparativo', 'Comparative stock'),
  help: say(
    'Lo que hay en hasta cinco depósitos, en el resto y en total. Si no elige ninguno, compara los primeros.',
    'What there is in up to five warehouses, in the rest and in all. If you choose none, it compares the first ones.',
  ),
  parameters: {
    warehouseA: chosen('A'),
    warehouseB: chosen('B'),
    warehouseC: chosen('C'),
    warehouseD: chosen('D'),
    warehouseE: chosen('E'),
    byCategory: boolean({ label: say('Totaliza por rubro', 'Totals by category'), default: false }),
    ...ARTICLE_SCOPE,
  },
  fields: {
    category: code({ label: CATEGORY, width: 12 }),
    ...ARTICLE_COLUMNS,
    warehouseA: named('A'),
    quantityA: heldIn('A'),
    warehouseB: named('B'),
    quantityB: heldIn('B'),
    warehouseC: named('C'),
    quantityC: heldIn('C'),
    warehouseD: named('D'),
    quantityD: heldIn('D'),
    warehouseE: named('E'),
    quantityE: heldIn('E'),
    rest: quantityColumn('Resto', 'Rest'),
    total: quantityColumn('Total', 'Total'),
  },
  async omits(parameters, inquiry) {
    const compared = comparedIn(parameters, (await warehouseScope({}, inquiry)).codes);
    const unused = POSITIONS.filter((_position, index) => !compared[index]);
    return [
      ...unused.flatMap((position) => [`warehouse${position}`, `quantity${position}`] as const),
      ...(parameters.byCategory ? (['article', 'articleName', 'unit'] as const) : []),
    ];
  },
  async *rows(parameters, inquiry) {
    const { listed, where } = await articleScope(parameters, inquiry);
    const { codes } = await warehouseScope({}, inquiry);
    const held = await onHand(inquiry, where);
    const compared = comparedIn(parameters, codes);
    const distinct = new Set(compared.flatMap((id) => id ?? []));
    const groups = new Map((await inquiry.all(categories)).map((each) => [each.id, each]));

    function rowOf(members: readonly Listed[]) {
      const first = members[0] as Listed;
      const group = groups.get(first.category ?? 0);
      const inStore = (store: number): bigint => sumOf(members, ({ id }) => held.in(id, store));
      const codeAt = (position: number): string | null => codes.get(compared[position] ?? 0) ?? null;
      const quantityAt = (position: number): string | null =>
        codeAt(position) === null ? null : quantityOf(inStore(compared[position] ?? 0));
      const total = sumOf(members, ({ id }) => held.total(id));
      return {
        category: group?.code ?? null,
        ...(parameters.byCategory
          ? { article: null, articleName: group?.name ?? null, unit: null }
          : columnsOf(first)),
        warehouseA: codeAt(0),
        quantityA: quantityAt(0),
        warehouseB: codeAt(1),
        quantityB: quantityAt(1),
        warehouseC: codeAt(2),
        quantityC: quantityAt(2),
        warehouseD: codeAt(3),
        quantityD: quantityAt(3),
        warehouseE: codeAt(4),
        quantityE: quantityAt(4),
        rest: quantityOf(total - sumOf(distinct, inStore)),
        total: quantityOf(total),
      };
    }
    const stores = [...codes.keys()];
    const stocked = listed.filter(({ id }) => stores.some((store) => held.in(id, store) !== 0n));
    const rows = groupBy(stocked, ({ id, category }) => (parameters.byCategory ? category : id));
    for (const batch of batchesOf(rows.values())) yield batch.map(rowOf);
  },
});

const unknownCompany = (wanted: string, known: readonly ReadableCompany[]): Problem => {
  const codes = known.map((each) => each.code).join(', ');
  return problem(
    'unknown-company',
    `«${wanted}» no es una de las empresas que usted puede ver. Elija entre: ${codes}.`,
    `"${wanted}" is not one of the companies that you may see. Choose among: ${codes}.`,
  );
};

async function companiesNamed(list: string | null, inquiry: Inquiry): Promise<ReadableCompany[]> {
  const readable = await inquiry.companies();
  const wanted = codesIn(list).map((each) => {
    const company = readable.find((candidate) => foldCode(candidate.code) === foldCode(each));
    if (!company) throw new Refusal(unknownCompany(each, readable));
    return company;
  });
  return wanted.length > 0 ? [...new Set(wanted)] : readable;
}

export const stockConsolidated = defineReport({
  name: 'stock-consolidated',
  label: say('Stock consolidado', 'Consolidated stock'),
  help: say(
    'Suma el stock de varias empresas por código de artículo, con las descripciones de la primera.',
    "Adds up several companies' stock by article code, with the first one's descriptions.",
  ),
  parameters: {
    companies: text({
      label: say('Empresas', 'Companies'),
      help: say(
        'Sus códigos, separados por comas. Vacío: todas las que usted puede ver.',
        'Their codes, with commas between. Empty: all those that you may see.',
      ),
    }),
    date: date({
      label: say('Fecha', 'Date'),
      help: say('Vacía: el saldo actual.', 'Empty: the present balance.'),
    }),
    byCompany: boolean({ label: say('Detalla por empresa', 'By company'), default: false }),
    fromArticle: ARTICLE_SCOPE.fromArticle,
    toArticle: ARTICLE_SCOPE.toArticle,
  },
  fields: {
    ...ARTICLE_COLUMNS,
    companies: text({ label: say('Empresas', 'Companies'), width: 20 }),
    quantity: quantityColumn('Cantidad', 'Quantity'),
    remark: text({ label: say('Aviso', 'Remark'), width: 36 }),
  },
  async *rows({ companies, date: day, byCompany, fromArticle, toArticle }, inquiry) {
    type Share = { company: string; unit: string; quantity: bigint };
    const byCode = new Map<string, { article: Listed; shares: Share[] }>();
    for (const { code: company, inquiry: there } of await companiesNamed(companies, inquiry)) {
      const { listed, where } = await articleScope(
        { article: null, category: null, fromArticle, toArticle },
        there,
      );
      const held = await onHand(there, where, day);
      for (const article of listed) {
        const { shares } = remember(byCode, foldCode(article.code), () => ({
          article,
          shares: [] as Share[],
        }));
        const quantity = held.total(article.id);
        if (quantity !== 0n) shares.push({ company, unit: article.unit, quantity });
      }
    }
    const otherUnits = say('Las empresas usan unidades distintas', 'The companies use different units');
    for (const batch of batchesOf([...byCode].sort(([a], [b]) => (a < b ? -1 : 1)))) {
      yield batch.flatMap(([, { article, shares }]) =>
        [...groupBy(shares, ({ company }) => byCompany && company).values()].map((added) => ({
          ...columnsOf(article),
          companies: added.map(({ company }) => company).join(', '),
          quantity: quantityOf(sumOf(added, ({ quantity }) => quantity)),
          remark: added.some(({ unit }) => unit !== article.unit) ? otherUnits[inquiry.language] : null,
        })),
      );
    }
  },
});
