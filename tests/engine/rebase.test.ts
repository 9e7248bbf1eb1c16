import { expect, it } from 'vitest';
import { rebase } from '../../server/changes/push.js';
import { bookOf, withCompanies } from '../support/books.js';

withCompanies('what a refresh may overwrite', (newCompany) => {
  it('keeps unsent edits, faults and conflicts, and lets go of what is settled', async () => {
    const company = await newCompany();
    await company.load({ articles: [...'ABCDEF'].map((code) => ({ code, name: 'Tornillo' })) });
    const sheet = (await company.sheet('articles'))
      .set(0, { standardCost: 5 })
      .set(1, { name: 'Mío' })
      .set(2, { name: 'Ya enviado' })
      .set(3, { standardCost: 'caro' })
      .set(4, { _action: 'delete' })
      .set(5, { _action: 'delete' })
      .add({ code: 'G', name: 'Enviado' })
      .add({ code: 'H', name: 'Sin enviar' });
    const later = [
      { code: 'A', name: 'Suyo' },
      { code: 'B', name: 'Suyo' },
      { code: 'C', name: 'Ya enviado' },
      { code: 'E', _action: 'delete' },
      { code: 'G', name: 'Enviado' },
    ];
    await company.load({ articles: later });

    const verdicts = async (options) => {
      const { rows } = await company.read((desk) =>
        rebase(desk, { subject: '', book: bookOf(sheet.sheets), options }),
      );
      return rows.map(({ verdict, record, unsent }) => [verdict, record !== null, ...unsent]);
    };
    expect(await verdicts({})).toEqual([
      ['merge', true, 'standardCost'],
      ['keep', true],
      ['merge', true],
      ['keep', true],
      ['remove', false],
      ['keep', true],
      ['merge', true],
      ['keep', false],
    ]);
    expect((await verdicts({ resolutions: { all: 'mine' } }))[1]).toEqual(['merge', true, 'name']);
    expect((await verdicts({ resolutions: { all: 'theirs' } }))[1]).toEqual(['merge', true]);
  });
});
