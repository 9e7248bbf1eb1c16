import {
  Button,
  Menu,
  MenuDivider,
  MenuGroup,
  MenuGroupHeader,
  MenuItem,
  MenuItemRadio,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from '@fluentui/react-components';
import { BuildingRegular, SettingsRegular, SignOutRegular } from '@fluentui/react-icons';
import { type ReactNode, useSyncExternalStore } from 'react';
import { LANGUAGES } from '../../../server/values/language.js';
import { useText } from '../text/wording.js';
import type { Access } from './access.js';
import { APPEARANCES, usePreferences } from './preferences.js';
import { ACCESS, LANGUAGE_NAMES } from './text.js';

export function SettingsMenu({ access }: { access: Access }): ReactNode {
  const text = useText(ACCESS);
  const { language, appearance, setLanguage, setAppearance } = usePreferences();
  const { session } = useSyncExternalStore(access.subscribe, access.state);
  return (
    <Menu checkedValues={{ language: [language], appearance: [appearance] }} positioning="below-end">
      <MenuTrigger disableButtonEnhancement>
        <Button
          appearance="subtle"
          icon={<SettingsRegular />}
          aria-label={text.settings}
          title={text.settings}
        />
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          <MenuGroup>
            <MenuGroupHeader>{text.language}</MenuGroupHeader>
            {LANGUAGES.map((each) => (
              <MenuItemRadio
                key={each}
                name="language"
                value={each}
                lang={each}
                onClick={() => setLanguage(each)}
              >
                {LANGUAGE_NAMES[each]}
              </MenuItemRadio>
            ))}
          </MenuGroup>
          <MenuGroup>
            <MenuGroupHeader>{text.appearance}</MenuGroupHeader>
            {APPEARANCES.map((each) => (
              <MenuItemRadio key={each} name="appearance" value={each} onClick={() => setAppearance(each)}>
                {text.appearances[each]}
              </MenuItemRadio>
            ))}
          </MenuGroup>
          {session && (
            <>
              <MenuDivider />
              <MenuGroup>
                <MenuGroupHeader>{session.name}</MenuGroupHeader>
                {session.company && session.companies.length > 1 && (
                  <MenuItem icon={<BuildingRegular />} onClick={() => access.chooseCompany(undefined)}>
                    {text.changeCompany}
                  </MenuItem>
                )}
                <MenuItem icon={<SignOutRegular />} onClick={() => access.signOut()}>
                  {text.signOut}
                </MenuItem>
              </MenuGroup>
            </>
          )}
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
