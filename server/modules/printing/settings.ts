import { boolean, text } from '../../catalog/fields.js';
import { defineTable } from '../../catalog/table.js';
import { problem } from '../../values/faults.js';
import { say } from '../../values/language.js';

export const QR_ADDRESS = 'https://www.arca.gob.ar/fe/qr/';

const NOT_AN_ADDRESS = problem(
  'invalid-address',
  `Escriba una dirección como ${QR_ADDRESS}, sin «?p=», o deje la celda vacía.`,
  `Type an address such as ${QR_ADDRESS}, without "?p=", or leave the cell empty.`,
);

export const printSettings = defineTable({
  name: 'print-settings',
  label: say('Parámetros de impresión', 'Print settings'),
  help: say(
    'Lo que los comprobantes impresos agregan a los datos de «Empresa», en una sola fila.',
    'What printed documents add to the details in "Company", in one row.',
  ),
  sensitivity: 'settings',
  key: [],
  fields: {
    tradeName: text({
      label: say('Nombre de fantasía', 'Trade name'),
      aliases: ['Nombre comercial'],
      help: say(
        'Encabeza el comprobante, sobre la razón social.',
        'It heads the document, over the legal name.',
      ),
      width: 30,
    }),
    howToPay: text({
      label: say('Cómo pagar', 'How to pay'),
      help: say(
        'Por ejemplo, el banco y la cuenta. Sale en las facturas y notas de débito.',
        'Such as the bank and the account. It is printed on invoices and debit notes.',
      ),
      maxLength: 500,
      width: 40,
    }),
    legend: text({
      label: say('Leyenda al pie', 'Closing legend'),
      help: say(
        'Sale en todas las facturas y notas. Sirve para las que exija una provincia.',
        'It is printed on every invoice and note. It serves for those that a province requires.',
      ),
      maxLength: 500,
      width: 40,
    }),
    totalInWords: boolean({ label: say('Total en letras', 'Total in words'), default: true }),
    qrAddress: text({
      label: say('Dirección del QR', 'QR address'),
      help: say(`Vacía: ${QR_ADDRESS}`, `Empty: ${QR_ADDRESS}`),
      countries: ['AR'],
      maxLength: 100,
      width: 32,
    }),
  },
  check({ qrAddress }, { fault }) {
    if (qrAddress !== null && !/^https:\/\/[\w.-]+\/[\w./-]*$/.test(qrAddress))
      fault('qrAddress', NOT_AN_ADDRESS);
  },
});
