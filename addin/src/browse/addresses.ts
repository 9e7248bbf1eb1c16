// In a browser the first screen is in the address, so that links, Back and Reload work.

import type { Route } from '../app/routes.js';

export function addressOf(route: Route): string {
  if (route.screen === 'table') return `#/tables/${route.table}`;
  return route.screen === 'home' ? '#/' : `#/${route.screen}`;
}

export function routeAt(address: string): Route {
  const [, screen, name] = address.split('/');
  if (screen === 'tables' && name) return { screen: 'table', table: name };
  if (screen === 'import' || screen === 'processes' || screen === 'history') return { screen };
  return { screen: 'home' };
}
