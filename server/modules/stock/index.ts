import type { Module } from '../../catalog/module.js';
import { say } from '../../values/language.js';
import { articles } from './articles.js';
import { categories } from './categories.js';
import { closeStock, reopenStock, stockClosings } from './closings.js';
import { stockCommitments } from './commitments.js';
import { refuseSwitchingTracking, warnOfStrandedStock } from './guards.js';
import { stockBalances, stockLedger } from './ledger.js';
import { movementTypes, STARTING_TYPES } from './movement-types.js';
import { stockMovementLines, stockMovements } from './movements.js';
import { stockOverview } from './overview.js';
import { STOCK_PROOFS } from './proofs.js';
import { keepArticleCosts, purchaseCosts, rememberTypedCosts, typedCosts } from './purchase-costs.js';
import { keepMovements, recordMovements } from './record-movements.js';
import { stockSettings } from './settings.js';
import { stockDetail, stockFunction } from './stock-function.js';
import { keepStock } from './upkeep.js';
import { warehouses } from './warehouses.js';

export const stockModule: Module = {
  name: 'stock',
  label: say('Artículos y stock', 'Articles and stock'),
  tables: [
    categories,
    articles,
    warehouses,
    stockSettings,
    movementTypes,
    stockMovements,
    stockMovementLines,
    stockClosings,
    stockLedger,
    stockBalances,
    stockCommitments,
    purchaseCosts,
    typedCosts,
  ],
  processes: [closeStock, reopenStock],
  reports: [stockDetail],
  functions: [stockFunction],
  proofs: STOCK_PROOFS,
  async react(workspace) {
    await rememberTypedCosts(workspace);
    await recordMovements(workspace);
  },
  async upkeep(workspace) {
    await refuseSwitchingTracking([stockMovementLines, stockLedger, stockCommitments], workspace);
    await keepMovements(workspace);
    await keepStock(workspace);
    await keepArticleCosts(workspace);
    await warnOfStrandedStock(workspace);
  },
  overviews: [stockOverview],
  startingRows: () => [
    { table: warehouses, rows: [{ code: '1', name: 'Principal' }] },
    { table: stockSettings, rows: [{ averageMethod: 'running' }] },
    STARTING_TYPES,
  ],
};
