import { problem, Refusal } from '../../values/faults.js';
import { excerpt, nearest } from '../../values/text.js';

export function unsupported(what: string, remedyEs: string, remedyEn: string): Refusal {
  return new Refusal(
    problem(
      'not-supported',
      `La fuente no admite «${excerpt(what)}». ${remedyEs}`,
      `The feed does not support "${excerpt(what)}". ${remedyEn}`,
    ),
    'usage',
  );
}

export function invalidOption(option: string, es: string, en: string): Refusal {
  return new Refusal(problem('invalid-query', `${option}: ${es}`, `${option}: ${en}`), 'usage');
}

export function unknownProperty(option: string, name: string, names: readonly string[]): Refusal {
  const meant = nearest(name, names);
  return invalidOption(
    option,
    `no existe la columna «${excerpt(name)}». ${meant ? `¿Quiso decir «${meant}»?` : 'Vea $metadata.'}`,
    `there is no column "${excerpt(name)}". ${meant ? `Did you mean "${meant}"?` : 'See $metadata.'}`,
  );
}
