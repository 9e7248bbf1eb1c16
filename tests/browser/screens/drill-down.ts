import { beforeAll, expect, it } from 'vitest';
import { entry } from '../../ledger/support.js';
import { seesAccessibly } from './axe.js';
import { button, eventually, listed, press, sees } from './office.js';

// 1 March 2026: 126 years of 365 days, Excel's 32 leap days, then 31 + 28 + 1.
const MARCH_1 = 126 * 365 + 32 + 60;

export function drillDown(office) {
  const rent = (reference, date, amount) =>
    entry(reference, date, amount, '52202', '11102', { concept: 'Alquiler del local' });

  beforeAll(() =>
    office.load('journal-entries', [
      ...rent('ALQ-1', '2026-01-05', 1200.5),
      ...rent('ALQ-2', '2026-02-05', 1300),
      ...rent('ALQ-3', '2026-03-05', 1400),
      ...entry('DEV-1', '2026-02-20', 100, '11102', '52202', { concept: 'Reintegro de expensas' }),
      ...Array.from({ length: 110 }, (_, n) => entry(`G-${n + 1}`, '2026-06-01', 1, '52901', '11101')).flat(),
    ]),
  );

  /** Types the formula in C2, beside an account and a date, and opens its detail. */
  async function detailOf(formula, meanwhile) {
    const { page, excel } = await office.pane();
    excel.addSheet('Gastos 2026');
    excel.paste('A2', [[52202, MARCH_1, formula]]);
    await excel.calculated();
    await meanwhile?.();
    excel.select('C2');
    await button(page, 'Ver el detalle').waitFor();
    await press(page, 'Ver el detalle');
    return { page, excel };
  }

  it('lists the rows of a balance with their total, and puts them in a sheet', async () => {
    const { page, excel } = await detailOf('=PLANILLA.SALDOCUENTA(A2,$B$2)');
    await seesAccessibly(page, 'Total 2.400,50 Cuenta: 52202 · Fecha: 01/03/2026 3 movimientos');
    expect(excel.value('C2')).toBe(2400.5);
    expect(await listed(page, 'Movimientos')).toEqual([
      'ALQ-1 1.200,50 05/01/2026 · Alquiler del local · Alquileres',
      'ALQ-2 1.300,00 05/02/2026 · Alquiler del local · Alquileres',
      'DEV-1 -100,00 20/02/2026 · Reintegro de expensas · Alquileres',
    ]);
    await press(page, 'Traer a una hoja nueva');
    await button(page, 'Actualizar').waitFor();
    expect(excel.rows().map((row) => row.Importe)).toEqual([1200.5, 1300, -100]);
    expect(await button(page, 'Ver el detalle').count()).toBe(0);
  });

  it('has Excel work out expressions, and offers each balance of a formula', async () => {
    const { page } = await detailOf(
      '=PLANILLA.ACCOUNTBALANCE(A2,B2+30,B2-28)-PLANILLA.SALDOCUENTA("529"&"01",B2+200)',
    );
    await sees(page, 'Total 2.600,00 Cuenta: 52202 · Fecha: 31/03/2026 · Desde: 01/02/2026');
    await page.getByRole('button', { name: /^110,00/ }).click();
    await sees(page, '110 movimientos');
    await press(page, 'Última página');
    await eventually(async () => (await listed(page, 'Movimientos')).at(-1)).toMatch(/^G-110 1,00/);
  });

  it('says when the cell is out of date, and renews it', async () => {
    const late = () => office.load('journal-entries', entry('LUZ', '2026-01-01', 7, '52203', '11101'));
    const { page, excel } = await detailOf('=PLANILLA.SALDOCUENTA(52203,B2)', late);
    await sees(page, 'La celda muestra 0,00');
    await press(page, 'Recalcular');
    await eventually(() => excel.value('C2')).toBe(7);
  });

  it.each([
    ['=PLANILLA.SALDOCUENTA("99999")', 'Cuenta: «99999» no existe'],
    ['=PLANILLA.SALDOCUENTA(A2,NA())', 'Excel no llegó a calcular los argumentos'],
  ])('says why %s has no rows to show', async (formula, reason) => {
    const { page } = await detailOf(formula);
    await sees(page, reason);
  });
}
