// The roots of the object model.

import { DAYS_FROM_1900_TO_1904, dateOf, serialFromDate } from '../../../server/values/dates.js';
import { ExcelError } from '../model/areas.js';
import { PivotTables } from './pivots.js';
import { Range } from './range.js';
import { Tables, Worksheets } from './sheets.js';

export class Workbook {
  constructor(book, references) {
    this.book = book;
    this.references = references;
  }

  get Worksheets() {
    return new Worksheets(this.book);
  }

  get Tables() {
    return new Tables(this.book);
  }

  get PivotTables() {
    return new PivotTables(this.book);
  }

  get Application() {
    return { SuspendApiCalculationUntilNextSync() {} };
  }

  get Functions() {
    const lag = this.book.date1904 ? DAYS_FROM_1900_TO_1904 : 0;
    return { Date: (...parts) => ({ Value: serialFromDate(dateOf(...parts)) - lag }) };
  }

  GetSelectedRange() {
    if (!this.book.selection) throw new ExcelError('InvalidSelection');
    return new Range(this.book.active, this.book.selection);
  }

  _RemoveReference(id) {
    this.references.delete(id);
  }
}

const VISIBLE = 'Visible';

/** The objects that office.js makes by name, outside any workbook. */
export function servicesOf(host) {
  return {
    'Microsoft.InternalService.AddinInternalService': { NotifyActionHandlerReady() {} },
    'Microsoft.ExcelServices.CustomFunctions': host.functions.service,
    'Microsoft.AppRuntime.AppRuntimeService': {
      SetAppRuntimeState(state) {
        host.paneShown = state === VISIBLE;
      },
    },
  };
}
