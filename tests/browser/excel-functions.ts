import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';

// 1 March 2026: 126 years of 365 days, Excel's 32 leap days, then 31 + 28 + 1.
const MARCH_1 = 126 * 365 + 32 + 60;

export function functionsSuite(office) {
  describe('worksheet functions', () => {
    const setPrice = (price, company) =>
      office.load('prices', [{ list: 'F', article: '00071', price }], company);

    beforeAll(async () => {
      for (const [company, price] of [
        ['ACME', '120.5'],
        ['BETA', '7'],
      ]) {
        await office.load('price-lists', [{ code: 'F', name: 'Fórmulas' }], company);
        await office.load('articles', [{ code: '00071', name: '=Tornillo' }], company);
        await setPrice(price, company);
      }
      await office.load('exchange-rates', [
        { currency: 'USD', type: 'OFICIAL', date: '2026-03-01', rate: '1000.5' },
        { currency: 'USD', type: 'OFICIAL', date: '2026-03-02', rate: '1100' },
      ]);
    });

    /** `answers()` gives column A once it is calculated, an error with its message. */
    async function typed(formulas, { company = 'ACME', ...options } = {}) {
      const opened = await office.open(options);
      const { excel, pane } = opened;
      await pane.signIn(company);
      await pane.batches();
      excel.paste(
        'A1',
        formulas.map((formula) => [`=PLANILLA.${formula}`]),
      );
      async function answers() {
        await excel.calculated();
        return formulas.map((_, index) => {
          const { value, message } = excel.cell(`Hoja1!A${index + 1}`);
          return message ? `${value} ${message}` : value;
        });
      }
      return {
        ...opened,
        answers,
        becomes: (expected) => expect.poll(answers, { timeout: 30_000 }).toEqual(expected),
      };
    }

    const PRICE = 'PRECIO("00071","F")';

    it('give values under both names, an empty cell for no value, and errors with their reason', async () => {
      const { pane, answers } = await typed([
        PRICE,
        'PRICE("00071","F",,)*2',
        'PRECIO("00071","F",Z1,"")',
        'DATO("Artículos","Descripción","00071")',
        'FIELD("articles","notes","00071")',
        `COTIZACION("USD",${MARCH_1})`,
        'IDVALIDO("30-71234567-1")',
        'VALIDTAXID("30712345672")',
        'PRECIO("NINGUNO","F")',
        'COTIZACION("USD","ayer por la tarde")',
      ]);
      expect(await answers()).toEqual([
        120.5,
        241,
        120.5,
        '=Tornillo',
        '',
        1000.5,
        true,
        false,
        expect.stringMatching(/^#N\/A .*NINGUNO/),
        expect.stringMatching(/^#VALUE! .*ayer por la tarde/),
      ]);
      const prices = (await pane.batches()).flat().filter(({ name }) => name === 'PRECIO');
      expect(prices.map((call) => call.arguments)).toEqual([
        ['00071', 'F'],
        ['NINGUNO', 'F'],
      ]);
    });

    it('count dates from 1904 where the workbook does', async () => {
      const { answers } = await typed(
        [0, 1].map((days) => `COTIZACION("USD",${MARCH_1 - 1462 + days})`),
        { date1904: true },
      );
      expect(await answers()).toEqual([1000.5, 1100]);
    });

    it('answer 10,000 cells in a handful of requests', async () => {
      // Each cell asks for another day. From the second on, the last rate holds.
      const days = Array.from({ length: 10_000 }, (_, day) => MARCH_1 + day);
      const { page, answers } = await typed(days.map((day) => `COTIZACION("USD",${day})`));
      const requests = [];
      const count = (request) => request.url().endsWith('/functions') && requests.push(request);
      page.on('request', count);
      onTestFinished(() => page.off('request', count));
      expect(await answers()).toEqual(days.map((day) => (day === MARCH_1 ? 1000.5 : 1100)));
      expect(requests.flatMap((request) => request.postDataJSON().calls)).toHaveLength(10_000);
      expect(requests.length).toBeLessThanOrEqual(5);
    });

    it('are not called before their names have loaded, although the first try fails', async () => {
      const { excel, page, pane } = await office.open();
      await page.route('**/functions.json', (route) => route.abort(), { times: 1 });
      await page.reload();
      excel.type('A1', `=PLANILLA.${PRICE}`);
      const calculated = excel.calculated();
      await page.waitForFunction(() => window.act);
      await pane.signIn('ACME');
      await calculated;
      expect(excel.value('A1')).toBe(120.5);
    });

    it('follow a new price when the ribbon asks, and then the session', async () => {
      const { excel, pane, answers, becomes } = await typed([PRICE]);
      onTestFinished(() => setPrice('120.5'));
      expect(await answers()).toEqual([120.5]);
      await setPrice('130');
      expect(await answers()).toEqual([120.5]);
      await excel.pressRibbon('recalculate');
      expect([await answers(), excel.paneShown]).toEqual([[130], false]);

      await pane.signIn(null);
      await becomes(['#N/A Inicie sesión.']);
      await excel.pressRibbon('recalculate');
      expect(excel.paneShown).toBe(true);
      await pane.signIn('BETA');
      await becomes([7]);
    });

    it("give the figures of the workbook's own company, and say so when it cannot be reached", async () => {
      const { excel, pane, page, becomes } = await typed([PRICE], { company: 'BETA' });
      await pane.pull('price-lists', ['code=F']);
      await pane.recalculate();
      await becomes([120.5]);

      onTestFinished(() => page.context().setOffline(false));
      await page.context().setOffline(true);
      await pane.recalculate();
      await becomes(['#N/A ACME: Failed to fetch']);
      await page.context().setOffline(false);
      await becomes([120.5]);

      excel.book.deleteSheet(excel.sheet());
      await pane.recalculate();
      await becomes([7]);
    });
  });
}
