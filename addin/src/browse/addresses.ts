// In a browser the first screen is in the address, so that links, Back and Reload work.

import type { Route } from '../app/routes.js';

export function addressOf(route: Route): string {
  if (route.screen === 'table') return `#/tables/${route.table}`;
  if (route.screen === 'process') return `#/processes/${route.process}`;
  if (route.screen === 'report') return `#/reports/${route.report}`;
  if (route.screen === 'cube') return `#/cubes/${route.cube}`;
  return route.screen === 'home' ? '#/' : `#/${route.screen}`;
}

export function routeAt(address: string): Route {
  const [, screen, name] = address.split('/');
  if (screen === 'tables' && name) return { screen: 'table', table: name };
  if (screen === 'processes' && name) return { screen: 'process', process: name };
  if (screen === 'reports' && name) return { screen: 'report', report: name };
  if (screen === 'cubes') return name ? { screen: 'cube', cube: name } : { screen };
  if (screen === 'fiscal') return { screen };
  if (screen === 'import' || screen === 'processes' || screen === 'reports' || screen === 'history')
    return { screen };
  return { screen: 'home' };
}
