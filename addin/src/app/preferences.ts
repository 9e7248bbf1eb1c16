import { createContext, useContext, useState, useSyncExternalStore } from 'react';
import { LANGUAGES, languageOf } from '../../../server/values/language.js';
import type { Language } from '../api/contract.js';
import { slot } from './storage.js';

export const APPEARANCES = ['auto', 'light', 'dark'] as const;
export type Appearance = (typeof APPEARANCES)[number];

/** What Office says of the user. A browser says nothing of it. */
export interface Surroundings {
  readonly displayLanguage?: string;
  readonly darkTheme?: boolean;
  readonly partitionKey: string;
}

export interface Preferences {
  readonly language: Language;
  readonly appearance: Appearance;
  readonly dark: boolean;
  setLanguage(language: Language): void;
  setAppearance(appearance: Appearance): void;
}

export const PreferencesContext = createContext<Preferences | null>(null);

export function usePreferences(): Preferences {
  const preferences = useContext(PreferencesContext);
  if (!preferences) throw new Error('Preferences are only known inside the App');
  return preferences;
}

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function watchSystem(listener: () => void): () => void {
  systemDark.addEventListener('change', listener);
  return () => systemDark.removeEventListener('change', listener);
}

export function useStoredPreferences({
  displayLanguage,
  darkTheme,
  partitionKey,
}: Surroundings): Preferences {
  const [language = languageOf(displayLanguage), setLanguage] = useStored(
    partitionKey,
    'language',
    LANGUAGES,
  );
  const [appearance = 'auto', setAppearance] = useStored(partitionKey, 'appearance', APPEARANCES);
  const isSystemDark = useSyncExternalStore(watchSystem, () => systemDark.matches);
  const dark = appearance === 'auto' ? (darkTheme ?? isSystemDark) : appearance === 'dark';
  return { language, appearance, dark, setLanguage, setAppearance };
}

function useStored<Option extends string>(
  partition: string,
  name: string,
  options: readonly Option[],
): [Option | undefined, (option: Option) => void] {
  const stored = slot('localStorage', partition, name);
  const [option, setOption] = useState(() => options.find((each) => each === stored.read()));
  return [
    option,
    (chosen) => {
      stored.write(chosen);
      setOption(chosen);
    },
  ];
}
