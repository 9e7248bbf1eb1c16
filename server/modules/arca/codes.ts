// ARCA's code tables, and which of our records each code stands for.

import { choice, code, date, text } from '../../catalog/fields.js';
import { defineTable, type RowOf } from '../../catalog/table.js';
import type { Records, Workspace } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { say } from '../../values/language.js';
import { foldCode, foldName } from '../../values/text.js';
import { CODE, NAME } from '../company/common-fields.js';

export const arcaCodes = defineTable({
  name: 'arca-codes',
  label: say('Códigos de ARCA', 'ARCA codes'),
  help: say(
    'Las tablas de ARCA, y a qué moneda, alícuota, impuesto o unidad de la empresa corresponde cada código.',
    "ARCA's tables, and which of the company's currencies, rates, taxes or units each code stands for.",
  ),
  countries: ['AR'],
  key: ['list', 'code'],
  fields: {
    list: choice({
      label: say('Tabla', 'List'),
      choices: {
        'voucher-types': { label: say('Tipos de comprobante', 'Voucher types') },
        'id-types': { label: say('Tipos de documento', 'Id types') },
        'vat-rates': { label: say('Alícuotas de IVA', 'VAT rates') },
        'vat-conditions': { label: say('Condiciones de IVA', 'VAT conditions') },
        taxes: { label: say('Otros tributos', 'Other taxes') },
        currencies: { label: say('Monedas', 'Currencies') },
        optionals: { label: say('Datos opcionales', 'Optional data') },
        'points-of-sale': { label: say('Puntos de venta', 'Points of sale') },
        countries: { label: say('Países', 'Countries') },
        units: { label: say('Unidades de medida', 'Units') },
        incoterms: { label: say('Incoterms', 'Incoterms') },
      },
      required: true,
    }),
    code: code({ ...CODE, width: 8 }),
    name: NAME,
    ours: text({
      label: say('Equivale a', 'Stands for'),
      help: say(
        'El código de la moneda o la unidad, el porcentaje de IVA, o el impuesto de la percepción.',
        "The currency's or the unit's code, the VAT percentage, or the perception's tax.",
      ),
      width: 12,
    }),
    validTo: date({ label: say('Vigente hasta', 'Valid to') }),
  },
});

export type ArcaCode = RowOf<typeof arcaCodes>;
export type CodeList = ArcaCode['list'];

export class Codes {
  readonly #lists: Map<CodeList, ArcaCode[]>;
  readonly #byCode = new Map<string, ArcaCode>();
  readonly #byOurs = new Map<string, ArcaCode>();

  private constructor(rows: readonly ArcaCode[]) {
    this.#lists = groupBy(rows, ({ list }) => list);
    for (const row of rows) {
      this.#byCode.set(`${row.list} ${row.code}`, row);
      if (row.ours !== null) this.#byOurs.set(`${row.list} ${foldCode(row.ours.replace(',', '.'))}`, row);
    }
  }

  static async of(records: Records): Promise<Codes> {
    return new Codes(await records.all(arcaCodes));
  }

  list(list: CodeList): readonly ArcaCode[] {
    return this.#lists.get(list) ?? [];
  }

  find(list: CodeList, wanted: string | number): ArcaCode | undefined {
    return this.#byCode.get(`${list} ${wanted}`);
  }

  isValid(list: CodeList, wanted: string | number, day: string): boolean {
    const row = this.find(list, wanted);
    return row !== undefined && day <= (row.validTo ?? day);
  }

  /** ARCA's code for one of ours. */
  standingFor(list: CodeList, ours: string): string | undefined {
    return this.#byOurs.get(`${list} ${foldCode(ours)}`)?.code;
  }

  named(list: CodeList, codeOrName: string): ArcaCode | undefined {
    const name = foldName(codeOrName);
    return this.find(list, codeOrName) ?? this.list(list).find((row) => foldName(row.name) === name);
  }
}

export type PublishedCode = Pick<ArcaCode, 'code' | 'name' | 'validTo'>;
export type PublishedCodes = Partial<Record<CodeList, readonly PublishedCode[]>>;

/** Takes in the lists that ARCA gave. What each code stands for is the company's, and stays. */
export async function takeCodes(workspace: Workspace, published: PublishedCodes): Promise<void> {
  const known = await Codes.of(workspace);
  for (const [list, rows] of Object.entries(published) as [CodeList, readonly PublishedCode[]][]) {
    const given = new Map(rows.map((row) => [row.code, row]));
    for (const { code: wanted, name, validTo } of given.values()) {
      const stored = known.find(list, wanted);
      const values = { name: name.slice(0, 200) || wanted, validTo };
      if (stored) workspace.update(arcaCodes, stored, values);
      else workspace.create(arcaCodes, { list, code: wanted, ...values });
    }
    // Points of sale are the company's own, and the list that ARCA gives is all of them.
    const gone = list === 'points-of-sale' ? known.list(list).filter((row) => !given.has(row.code)) : [];
    for (const row of gone) workspace.remove(arcaCodes, row);
  }
}
