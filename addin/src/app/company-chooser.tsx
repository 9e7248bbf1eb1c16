import { BuildingRegular } from '@fluentui/react-icons';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CompanyView } from '../api/contract.js';
import { Choice, ChoiceList } from '../parts/choice-list.js';
import { useLayout } from '../parts/layout.js';
import { Notice } from '../parts/notice.js';
import { SearchField } from '../parts/search-field.js';
import { hasWords } from '../tables/find.js';
import { useText } from '../text/wording.js';
import type { Access } from './access.js';
import { Doorway } from './doorway.js';
import { ACCESS } from './text.js';

const SEEN_AT_A_GLANCE = 6;

export function CompanyChooser({
  access,
  companies,
}: {
  access: Access;
  companies: readonly CompanyView[];
}): ReactNode {
  const text = useText(ACCESS);
  const layout = useLayout();
  const root = useRef<HTMLDivElement>(null);
  const [search, setSearch] = useState('');
  const found = companies.filter(({ name, code, taxId }) => hasWords(`${name} ${code} ${taxId}`, search));

  useEffect(() => root.current?.querySelector<HTMLElement>('input, button')?.focus(), []);

  return (
    <Doorway access={access} title={text.chooseCompany}>
      <div className={layout.stack} ref={root}>
        {companies.length > SEEN_AT_A_GLANCE && (
          <SearchField
            label={text.findCompany}
            value={search}
            onChange={setSearch}
            onEnter={() => access.chooseCompany(found[0]?.code)}
          />
        )}
        {found.length === 0 && <Notice intent="info">{search ? text.noMatch : text.noCompanies}</Notice>}
        <ChoiceList label={text.companies}>
          {found.map(({ code, name, taxId, country, role }) => (
            <Choice
              key={code}
              icon={<BuildingRegular />}
              title={name}
              detail={`${country} · ${taxId} · ${text.roles[role]}`}
              onClick={() => access.chooseCompany(code)}
            />
          ))}
        </ChoiceList>
      </div>
    </Doorway>
  );
}
