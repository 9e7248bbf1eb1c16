import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { DECLARED_CUBES } from './declared.js';
import { runLog } from './run-log.js';
import { schedules } from './schedules.js';
import { cubeSetups, withSetups } from './setups.js';

export const cubesModule: Module = {
  name: 'cubes',
  label: say('Análisis', 'Analysis'),
  tables: [cubeSetups, schedules],
  reports: [runLog],
  cubes: DECLARED_CUBES.map(withSetups),
};
