// What a customer or an agent may have several of.

import { boolean, code, decimal, PERCENT, reference } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { recordOf } from '../../catalog/workspace.js';
import { groupBy } from '../../values/batches.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';
import { CONTACT } from '../company/reference-tables.js';
import { CUSTOMER, CUSTOMER_NAME } from '../parties/customers.js';
import { ARTICLE, ARTICLE_NAME } from '../stock/fields.js';
import { AGENT, COMMISSION } from '../trading/agents.js';
import { PERCEPTION, PERCEPTION_RATE, VALIDITY } from '../trading/perceptions.js';

const OWNER = reference({ ...CUSTOMER, required: true });

const ONE_OF_EACH = {
  billing: problem(
    'one-billing-address',
    'Un cliente con domicilios debe tener exactamente uno de facturación. Marque «Facturación» en uno solo.',
    'A customer with addresses must have exactly one for billing. Set "Billing" on one alone.',
  ),
  shipping: problem(
    'one-shipping-address',
    'Un cliente con domicilios debe tener exactamente uno de entrega habitual. Marque «Entrega» en uno solo.',
    'A customer with addresses must have exactly one usual shipping address. Set "Shipping" on one alone.',
  ),
} as const;

export const customerAddresses = defineTable({
  name: 'customer-addresses',
  label: say('Domicilios de clientes', 'Customer addresses'),
  help: say(
    'Para el cliente que recibe la mercadería en otro domicilio que el de sus facturas.',
    'For a customer that takes goods at another address than that of its invoices.',
  ),
  key: ['customer', 'place'],
  lookups: { customerName: CUSTOMER_NAME },
  fields: {
    customer: OWNER,
    place: code({ label: say('Lugar', 'Place'), aliases: ['Sucursal'], required: true }),
    address: { ...CONTACT.address, required: true },
    city: CONTACT.city,
    postalCode: CONTACT.postalCode,
    province: CONTACT.province,
    billing: boolean({ label: say('Facturación', 'Billing'), default: true }),
    shipping: boolean({ label: say('Entrega', 'Shipping'), default: true }),
  },
  async review(changes, books, findings): Promise<void> {
    const byCustomer = groupBy(changes, (change) => recordOf(change).customer);
    const held = groupBy(
      await books.where(customerAddresses, 'customer', byCustomer.keys()),
      (row) => row.customer,
    );
    for (const [customer, addresses] of held) {
      for (const use of ['billing', 'shipping'] as const) {
        if (addresses.filter((each) => each[use]).length === 1) continue;
        for (const change of byCustomer.get(customer) ?? []) findings.fault(change, use, ONE_OF_EACH[use]);
      }
    }
  },
});

export const customerDiscounts = defineTable({
  name: 'customer-discounts',
  label: say('Bonificaciones de clientes', 'Customer discounts'),
  help: say(
    'Se suman entre sí y a la del cliente, y se proponen en cada renglón.',
    "They are added together and to the customer's own, and proposed on each line.",
  ),
  key: ['customer', 'reason'],
  lookups: { customerName: CUSTOMER_NAME },
  fields: {
    customer: OWNER,
    reason: code({ label: say('Motivo', 'Reason'), required: true, width: 20 }),
    discount: decimal({
      ...PERCENT,
      label: say('Bonificación %', 'Discount %'),
      help: say('Negativa, es un recargo.', 'A negative one is a surcharge.'),
      min: '-100',
      required: true,
    }),
  },
});

export const customerPerceptions = defineTable({
  name: 'customer-perceptions',
  label: say('Percepciones por cliente', 'Customer perceptions'),
  help: say(
    'La alícuota propia de un cliente en un régimen. Con 0 queda excluido.',
    "A customer's own rate under a regime. With 0 it is left out.",
  ),
  key: ['customer', 'perception'],
  lookups: { customerName: CUSTOMER_NAME },
  fields: {
    customer: OWNER,
    perception: reference({ ...PERCEPTION, aliases: ['Percepción', 'Régimen'], required: true }),
    rate: PERCEPTION_RATE,
    ...VALIDITY,
  },
});

export const agentCommissions = defineTable({
  name: 'agent-commissions',
  label: say('Comisiones por artículo', 'Commissions by article'),
  help: say(
    'En los renglones de ese artículo valen antes que la comisión del comprobante.',
    "On that article's lines they come before the document's commission.",
  ),
  key: ['agent', 'article'],
  lookups: { articleName: ARTICLE_NAME },
  fields: {
    agent: reference({ ...AGENT, required: true }),
    article: ARTICLE,
    commission: decimal({ ...COMMISSION, required: true }),
  },
});
