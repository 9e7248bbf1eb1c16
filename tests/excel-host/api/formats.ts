// The objects that hang from a range: its looks, its validation and its conditional formats.

import { ExcelError, mapArea, overlap, span } from '../model/areas.js';

/** An object whose named properties can be set, and no others. */
export function settable(names, set) {
  const entries = names.map((name) => [name, { set: (value) => set(name, value) }]);
  return Object.defineProperties({}, Object.fromEntries(entries));
}

class OfRange {
  constructor(sheet, area) {
    this.sheet = sheet;
    this.area = area;
  }

  change(change) {
    this.sheet.demandUnprotected();
    mapArea(this.area, (row, column) => change(this.sheet.cell(row, column)));
  }
}

export class RangeFormat extends OfRange {
  get Fill() {
    return settable(['Color'], (_, fill) => this.change((cell) => Object.assign(cell, { fill })));
  }

  get Font() {
    return settable(['Color', 'Bold', 'Underline', 'Size'], (name, value) =>
      this.change((cell) => Object.assign(cell, { font: { ...cell.font, [name.toLowerCase()]: value } })),
    );
  }

  set ColumnWidth(width) {
    for (const column of span(this.area.left, this.area.columns)) {
      // As in Excel, a width brings a hidden column back.
      Object.assign(this.sheet.column(column), { width, hidden: width === 0 });
    }
  }

  set IndentLevel(indent) {
    this.change((cell) => Object.assign(cell, { indent }));
  }

  set HorizontalAlignment(alignment) {
    this.change((cell) => Object.assign(cell, { alignment }));
  }
}

export class DataValidation extends OfRange {
  get Rule() {
    const rules = mapArea(this.area, (row, column) => this.sheet.peek(row, column).validation?.rule).flat();
    return rules.every((rule) => rule?.list?.source === rules[0]?.list?.source) ? (rules[0] ?? {}) : null;
  }

  set Rule(rule) {
    this.#merge({ rule });
  }

  set ErrorAlert(errorAlert) {
    this.#merge({ errorAlert });
  }

  set Prompt(prompt) {
    if (prompt.title.length > 32 || prompt.message.length > 255) throw new ExcelError('InvalidArgument');
    this.#merge({ prompt });
  }

  #merge(part) {
    this.change((cell) => Object.assign(cell, { validation: { ...cell.validation, ...part } }));
  }
}

class ConditionalFormat {
  Type = 'Custom';

  constructor(sheet, rule) {
    this.sheet = sheet;
    this.rule = rule;
    this.Id = rule.id;
  }

  get Custom() {
    const { rule } = this;
    return {
      Rule: {
        get Formula() {
          return rule.formula;
        },
        set Formula(formula) {
          rule.formula = formula;
        },
      },
      Format: { Fill: settable(['Color'], (_, fill) => Object.assign(rule, { fill })) },
    };
  }

  Delete() {
    this.sheet.demandUnprotected();
    this.sheet.conditionalFormats = this.sheet.conditionalFormats.filter((rule) => rule !== this.rule);
  }
}

export class ConditionalFormats extends OfRange {
  get items() {
    const rules = this.sheet.conditionalFormats.filter(({ area }) => overlap(area, this.area));
    return rules.map((rule) => new ConditionalFormat(this.sheet, rule));
  }

  GetItem(id) {
    const found = this.items.find(({ Id }) => Id === id);
    if (!found) throw new ExcelError('ItemNotFound');
    return found;
  }

  Add(type) {
    if (type !== 'Custom') throw new Error(`The stand-in has no conditional format of type ${type}`);
    this.sheet.demandUnprotected();
    const rule = { id: this.sheet.book.newId(), area: { ...this.area }, formula: '=0' };
    this.sheet.conditionalFormats.unshift(rule);
    return new ConditionalFormat(this.sheet, rule);
  }
}
