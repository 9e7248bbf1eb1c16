import type { Sensitivity } from '../catalog/table.js';
import type { Actor, Verb } from '../changes/actor.js';

export const ROLES = ['admin', 'accountant', 'analyst'] as const;
export type Role = (typeof ROLES)[number];

const ALLOWED: Readonly<Record<Sensitivity | 'ordinary', Readonly<Record<Verb, readonly Role[]>>>> = {
  ordinary: { read: ROLES, write: ['admin', 'accountant'] },
  settings: { read: ROLES, write: ['admin'] },
  payroll: { read: ['admin', 'accountant'], write: ['admin', 'accountant'] },
};

export function isRole(name: string | null | undefined): name is Role {
  return ROLES.some((role) => role === name);
}

export function actorWith(name: string, role: Role): Actor {
  return { name, may: (verb, { sensitivity }) => ALLOWED[sensitivity ?? 'ordinary'][verb].includes(role) };
}
