import { expect, it } from 'vitest';
import { checkAmounts } from './check-amounts.js';
import { Codes } from './codes.js';
import { startingCodes } from './starting-codes.js';
import { numberParts, typeWithCode } from './voucher-types.js';

const codes = await Codes.of({ all: async () => startingCodes() });
const vat = (id, base, amount) => ({ id, base, amount });
const tax = (cells) => ({ id: 7, description: 'IIBB', base: '10', rate: '3', amount: '0.3', ...cells });
const SOUND = {
  date: '2026-12-09',
  ...{ net: '10', exempt: '0', untaxed: '0', vat: '2.1', otherTaxes: '0.3', total: '12.4' },
  vatRows: [vat(5, '10', '2.1')],
  otherTaxRows: [tax()],
};
const LARGE = { net: '100000', vat: '21000', vatRows: [vat(5, '100000', '21000')] };

it.each([
  [1, {}, []],
  [1, { total: '12.41' }, []],
  [1, { total: '12.42' }, [10048]],
  // 0.01 % of 121,000.30 is 12.10.
  [1, { ...LARGE, total: '121012.4' }, []],
  [1, { ...LARGE, total: '121012.41' }, [10048]],
  [1, { vat: '2.12', total: '12.42' }, [10023]],
  [1, { net: '10.02', total: '12.42' }, [10061]],
  [1, { vatRows: [vat(4, '10', '2.1')] }, [10051]],
  // ARCA would let this credit note through.
  [3, { vatRows: [vat(5, '8', '2.1')] }, [10051, 10061]],
  [1, { vatRows: [vat(5, '5', '1.05'), vat(5, '5', '1.05')] }, [10022]],
  [1, { vatRows: [vat(5, '10', '2.1'), vat(4, '0', '0')] }, [10020]],
  [1, { vatRows: [] }, [10070, 10018, 10023, 10061]],
  [1, { exempt: '-1', total: '11.4' }, [10044]],
  [1, { otherTaxRows: [] }, [10024]],
  [1, { otherTaxRows: [tax({ amount: '0.32' })] }, [10029]],
  [1, { otherTaxRows: [tax({ id: 12 })] }, [10025]],
  [1, { otherTaxRows: [tax({ id: 99, description: undefined })] }, [10042]],
  [11, {}, [10047, 10071]],
])('checks the amounts of type %i with %j', (type, cells, expected) => {
  const found = [...checkAmounts({ ...SOUND, ...cells }, typeWithCode(type), codes)];
  expect(found.map(({ problem }) => problem.code)).toEqual(expected.map((code) => `arca-${code}`));
});

it.each(['A 0003-00000077', '3-77', 'FA A00003-00000077', 'A000300000077'])(
  'reads the number %s',
  (typed) => {
    expect(numberParts(typed)).toEqual({ pointOfSale: 3, number: 77 });
  },
);
