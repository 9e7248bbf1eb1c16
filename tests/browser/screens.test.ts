// One file, so that every suite shares one server, one browser and its open pages.

import { describe } from 'vitest';
import { machine } from '../support/machine.js';
import { accessibility } from './screens/accessibility.js';
import { browserApp } from './screens/browser-app.js';
import { cubes } from './screens/cubes.js';
import { drillDown } from './screens/drill-down.js';
import { fileReview } from './screens/file-review.js';
import { fiscal } from './screens/fiscal.js';
import { invoicing } from './screens/invoicing.js';
import { useOffice } from './screens/office.js';
import { paneRoundTrip } from './screens/pane-round-trip.js';
import { repricing } from './screens/repricing.js';

describe.skipIf(!machine.chromium)('the screens', () => {
  const office = useOffice();
  // First, because it counts the company's articles.
  describe('the app in a browser', () => browserApp(office));
  describe('reviewing a file in a browser', () => fileReview(office));
  describe('the round trip in the pane', () => paneRoundTrip(office));
  describe('prices, reports and functions', () => repricing(office));
  describe('cubes', () => cubes(office));
  describe('the rows behind a formula', () => drillDown(office));
  describe('invoices, entries and receipts', () => invoicing(office));
  describe('electronic invoicing', () => fiscal(office));
  describe('accessibility', () => accessibility(office));
});
