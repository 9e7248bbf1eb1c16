import { spokenDate } from '../../values/dates.js';
import { figure } from '../../values/decimal.js';
import { type Problem, problem } from '../../values/faults.js';

export const NO_CUSTOMER = problem(
  'required',
  'Falta «Cliente». Escriba su código, o el nombre en «Cliente ocasional» si no está registrado.',
  '"Customer" is missing. Type its code, or the name in "Occasional customer" if it is not registered.',
);

export const disabledCustomer = (code: string, since: string): Problem =>
  problem(
    'disabled-customer',
    `El cliente «${code}» está inhabilitado desde el ${spokenDate(since).es}. Use otro, o borre esa fecha en «Clientes».`,
    `Customer "${code}" is disabled from ${since}. Use another, or clear that date in "Customers".`,
  );

export const inactiveList = (code: string): Problem =>
  problem(
    'inactive-list',
    `La lista «${code}» está inactiva. Use otra, o actívela en «Listas de precios».`,
    `List "${code}" is inactive. Use another, or make it active in "Price lists".`,
  );

export const NO_LINES = problem(
  'no-lines',
  'El comprobante no tiene ningún renglón. Complete el artículo y la cantidad, o una descripción y un precio.',
  'The document has no line. Fill in the article and the quantity, or a description and a price.',
);

export const NO_ITEM = problem(
  'required',
  'Falta «Artículo». Escriba su código, o una «Descripción» si el renglón es solo de texto.',
  '"Article" is missing. Type its code, or a "Description" if the line is text alone.',
);

export const NO_QUANTITY = problem(
  'required',
  'Falta la cantidad, o es cero. Escríbala, o quite el renglón.',
  'The quantity is missing, or is zero. Type it, or take out the line.',
);

export const NEGATIVE_QUANTITY = problem(
  'out-of-range',
  'La cantidad debe ser positiva. Una devolución se carga como nota de crédito, también en positivo.',
  'The quantity must be positive. A return is loaded as a credit note, in positive figures too.',
);

export const NEGATIVE_PRICE = problem(
  'out-of-range',
  'El precio de un artículo no puede ser negativo. Para una rebaja use «Bonificación %», o un renglón sin artículo.',
  'An article\'s price cannot be negative. For a rebate use "Discount %", or a line with no article.',
);

export const NO_PRICE = problem(
  'no-price',
  'Falta el precio, y la lista del cliente no le da ninguno. Escríbalo aquí, o cárguelo en «Precios».',
  'The price is missing, and the customer\'s list gives none. Type it here, or add it to "Prices".',
);

export const PRICE_KEPT = problem(
  'price-kept',
  'Cambió el artículo, pero el precio sigue siendo el del anterior. Vacíe la celda para tomar el de la lista.',
  "The article changed, but the price is still the former one's. Empty the cell to take the list's.",
);

export const PRICES_KEPT = problem(
  'price-kept',
  'Los precios de los renglones no se convierten solos. Revíselos, o vacíelos para tomar los de la lista.',
  "The lines' prices are not converted. Review them, or empty them to take the list's.",
);

export const notForSale = (code: string, active: boolean): Problem =>
  active
    ? problem(
        'not-for-sale',
        `El artículo «${code}» es solo de compra. Use otro, o cambie su «Perfil» en «Artículos».`,
        `Article "${code}" is for purchases only. Use another, or change its "Profile" in "Articles".`,
      )
    : problem(
        'inactive-article',
        `El artículo «${code}» está inactivo. Use otro, o actívelo en «Artículos».`,
        `Article "${code}" is inactive. Use another, or make it active in "Articles".`,
      );

export const rateNotInForce = (rate: string, day: string): Problem =>
  problem(
    'rate-not-in-force',
    `La alícuota del ${figure(rate).es} % no rige el ${spokenDate(day).es}. Indique otra, o corrija su vigencia en «Alícuotas de IVA».`,
    `The ${rate} % rate is not in force on ${day}. Give another, or fix its dates in "VAT rates".`,
  );

export const NEGATIVE_TOTAL = problem(
  'negative-total',
  'El comprobante da un importe negativo. Para devolver o rebajar, use el tipo NC con importes positivos.',
  'The document comes to a negative amount. To take back or lower a sale, use type NC with positive figures.',
);

export const NO_TYPE = problem(
  'required',
  'Falta «Tipo», y no hay ninguna factura común en «Tipos de comprobante de venta». Indique el tipo.',
  '"Type" is missing, and "Sales document types" has no ordinary invoice. Give the type.',
);

export const notCorrectable = (reference: string): Problem =>
  problem(
    'wrong-corrected-invoice',
    `«${reference}» no es otra factura o nota de débito de este cliente. Corrija la referencia o el cliente.`,
    `"${reference}" is not another invoice or debit note of this customer. Fix the reference or the customer.`,
  );

export const WHICH_PERCEPTION = problem(
  'required',
  'Falta el «Régimen de percepción» de ese importe. Indíquelo, o deje el importe vacío para que se calcule.',
  'The "Perception regime" of that amount is missing. Give it, or leave the amount empty to have it worked out.',
);

export const MOVED_BY_DELIVERY = problem(
  'stock-already-moved',
  'El remito ya movió el stock de este renglón. Deje «Mueve stock» vacío.',
  'The delivery note has already moved this line\'s stock. Leave "Moves stock" empty.',
);

export const ONLY_INVOICES_CARRY = problem(
  'note-with-source',
  'Solo una factura puede venir de un pedido o de un remito. En una nota, indique el «Comprobante asociado».',
  'Only an invoice can come from an order or a delivery note. In a note, give the "Corrected invoice".',
);

export const invoicingClosed = (day: string): Problem =>
  problem(
    'period-closed',
    `La facturación está cerrada hasta el ${spokenDate(day).es}. Use una fecha posterior o una nota, o cambie el cierre en «Parámetros de ventas».`,
    `Invoicing is closed up to ${day}. Use a later date or a note, or move the closing in "Sales settings".`,
  );

export const AUTHORITY_KNOWS = problem(
  'sent-to-authority',
  'El comprobante ya se envió al organismo y no se puede cambiar ni eliminar. Corríjalo con una nota de crédito o de débito.',
  'The document has been sent to the authority and cannot be changed or deleted. Correct it with a credit or debit note.',
);

export const NOT_A_NOTE = problem(
  'invoice-corrects',
  'Tiene «Comprobante asociado», pero es una factura. Escriba NC o ND en «Tipo», o quite el asociado.',
  'It has a "Corrected invoice", but is an invoice. Type NC or ND in "Type", or clear the corrected one.',
);

export const beforeItsInvoice = (invoice: string, day: string): Problem =>
  problem(
    'note-before-invoice',
    `La nota es anterior a «${invoice}», que es del ${spokenDate(day).es}. Revise la fecha y el comprobante asociado.`,
    `The note is earlier than "${invoice}", which is dated ${day}. Check the date and the corrected invoice.`,
  );

export const RENAMING_ALTERS = problem(
  'taxes-changed',
  'Los impuestos de este cliente cambiaron desde que se registró el comprobante, y su total ya no daría igual. Conserve la referencia, o dé fechas de vigencia a la percepción que cambió.',
  "This customer's taxes have changed since the document was recorded, and its total would no longer be the same. Keep the reference, or give validity dates to the perception that changed.",
);

export const severalPrices = (invoice: string, line: number): Problem =>
  problem(
    'several-prices',
    `«${invoice}» tiene este artículo a varios precios, y se tomó el del renglón ${line}. Si es otro, escriba el precio o el «Renglón de origen».`,
    `"${invoice}" has this article at several prices, and that of line ${line} was taken. If it is another, type the price or the "Source line".`,
  );
