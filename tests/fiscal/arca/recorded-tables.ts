// For each recorded table, the call that it answers and one of its rows. Then the login's faults.

const domestic = (file, name, id, description, from) => ({
  reply: `params/${file}.res.xml`,
  ask: ({ wsfe }) => wsfe.table(name),
  idElement: 'Id',
  row: { id, description, from },
});
const foreign = (file, name, idElement, id, description, from) => ({
  reply: `wsfexv1/param-${file}.res.xml`,
  ask: ({ wsfex }) => wsfex.table(name),
  idElement,
  row: { id, description, from },
});

export const TABLES = [
  domestic('TiposCbte', 'voucherTypes', '2', 'Nota de Débito A', '2010-09-17'),
  domestic('TiposConcepto', 'concepts', '3', 'Productos y Servicios', '2010-09-17'),
  domestic('TiposDoc', 'idTypes', '86', 'CUIL', '2008-07-25'),
  domestic('TiposIva', 'vatRates', '8', '5%', '2014-10-20'),
  domestic('TiposMonedas', 'currencies', '002', 'Dólar Libre EEUU', '2009-04-16'),
  domestic(
    'TiposOpcional',
    'optionals',
    '91',
    'RG Bienes Usados 3411 - Nombre y Apellido o Denominación del vendedor del bien usado.',
    '2013-04-01',
  ),
  domestic('TiposTributos', 'otherTaxes', '2', 'Impuestos provinciales', '2010-09-17'),
  foreign('Cbte_Tipo', 'voucherTypes', 'Cbte_Id', '19', 'Facturas de Exportación', '2010-01-01'),
  foreign('Incoterms', 'incoterms', 'Inc_Id', 'FCA', 'FCA', '2010-01-01'),
  foreign('UMed', 'units', 'Umed_Id', '41', 'miligramos', '2008-07-04'),
  foreign('DST_pais', 'countries', 'DST_Codigo', '203', 'BRASIL'),
  {
    reply: 'recorded-2026/CondicionIvaReceptor.res.xml',
    ask: ({ wsfe }) => wsfe.vatConditions(),
    idElement: 'Id',
    row: { id: '5', description: 'Consumidor Final', classes: ['C', '49'] },
  },
];

export const LOGIN_FAULTS = [
  { reply: 'wsaa/fault-already-authenticated.res.xml', says: 'already issued a ticket', needsPerson: false },
  { reply: 'wsaa/fault-cms-bad.res.xml', says: 'cms.bad: El CMS no es valido', needsPerson: true },
  {
    reply: 'wsaa/fault-cms-bad-base64.res.xml',
    says: 'cms.bad.base64: No se puede decodificar',
    needsPerson: true,
  },
];
