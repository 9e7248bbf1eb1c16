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

export interface Member {
  readonly id: string;
  readonly name: string;
  /** By company id. */
  readonly roles: ReadonlyMap<number, Role>;
}

/** One who may also look into their other companies, each with the role that they have there. */
export function actorIn(member: Member, companyId: number): Actor | undefined {
  const role = member.roles.get(companyId);
  return role && { ...actorWith(member.name, role), id: member.id, elsewhere: (id) => actorIn(member, id) };
}

export const OPERATOR = 'operator';

/** Whoever runs the command line: an administrator of every company. */
export function operatorNamed(name: string): Actor {
  const operator: Actor = { ...actorWith(name, 'admin'), id: OPERATOR, elsewhere: () => operator };
  return operator;
}
