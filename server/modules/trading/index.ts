// Apart from sales, because customers refer to these, and sales documents refer to customers.

import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { agents } from './agents.js';
import { perceptions } from './perceptions.js';

export const tradingModule: Module = {
  name: 'trading',
  label: say('Ventas', 'Sales'),
  tables: [agents, perceptions],
};
