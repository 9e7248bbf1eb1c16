export const LANGUAGES = ['es', 'en'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Something a user reads, in both languages. The edge that shows it picks one. */
export type Text = Readonly<Record<Language, string>>;

export function say(es: string, en: string): Text {
  return { es, en };
}

/** Builds a text whose wording is the same in both languages but whose parts are not. */
export function inBothLanguages(write: (language: Language) => string): Text {
  return { es: write('es'), en: write('en') };
}

/** Reads a tag such as `en-US`, or a whole Accept-Language header. Spanish is the default. */
export function languageOf(tag: string | undefined): Language {
  return tag?.trim().toLowerCase().startsWith('en') ? 'en' : 'es';
}
