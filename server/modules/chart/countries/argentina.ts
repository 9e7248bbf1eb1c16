import type { StartingChart } from './starting-chart.js';

/** Argentina has no official chart. This follows the usual order of the financial statements. */
export const ARGENTINA: StartingChart = {
  accounts: `
    1 Activo = asset
    11 Activo corriente
    111 Caja y bancos
    11101 Caja
    11102 Banco, cuenta corriente
    11103 Valores a depositar
    11104 Moneda extranjera
    113 Créditos por ventas
    11301 Deudores por ventas
    11302 Facturas de crédito a cobrar
    11303 Tarjetas a cobrar
    11304 Cheques rechazados
    11309 Previsión para deudores incobrables
    114 Otros créditos
    11401 IVA crédito fiscal
    11402 IVA saldo a favor
    11403 Retenciones de IVA sufridas
    11404 Retenciones de Ganancias sufridas
    11405 Retenciones de Ingresos Brutos sufridas
    11406 Retenciones de seguridad social sufridas
    11407 Percepciones sufridas
    11408 Anticipos a proveedores
    11409 Anticipos al personal
    115 Bienes de cambio
    11501 Mercaderías
    12 Activo no corriente
    121 Bienes de uso
    12101 Inmuebles
    12102 Maquinarias e instalaciones
    12103 Rodados
    12104 Muebles y útiles
    12105 Equipos de computación
    12109 Depreciación acumulada de bienes de uso
    2 Pasivo = liability
    21 Pasivo corriente
    211 Deudas comerciales
    21101 Proveedores
    21102 Facturas de crédito a pagar
    21103 Cheques diferidos a pagar
    21104 Anticipos de clientes
    212 Préstamos
    21201 Préstamos bancarios
    213 Remuneraciones y cargas sociales
    21301 Sueldos a pagar
    21302 Cargas sociales a pagar
    214 Cargas fiscales
    21401 IVA débito fiscal
    21402 Percepciones a depositar
    21403 IVA a pagar
    21404 Retenciones a depositar
    21405 Ingresos Brutos a pagar
    21406 Impuesto a las ganancias a pagar
    3 Patrimonio neto = equity
    31 Aportes de los propietarios
    31101 Capital social
    31102 Ajuste de capital
    32 Resultados acumulados
    32101 Reserva legal
    32201 Resultados no asignados
    32202 Resultado del ejercicio
    32901 Saldos iniciales
    4 Ingresos = income
    41 Ingresos por ventas
    41100 Ventas
    41200 Servicios prestados
    41300 Fletes facturados
    42 Ingresos financieros y otros
    42101 Intereses ganados
    42102 Diferencias de cambio positivas
    42103 Recargos por pago fuera de término
    42104 Descuentos obtenidos
    42201 Resultado por venta de bienes de uso
    42901 Otros ingresos
    5 Costos y gastos = expense
    51 Costo de ventas
    51101 Costo de mercaderías vendidas
    51102 Diferencias de inventario
    52 Gastos de administración y comercialización
    52101 Sueldos y jornales
    52102 Cargas sociales
    52201 Honorarios
    52202 Alquileres
    52203 Servicios públicos
    52204 Fletes y acarreos
    52205 Comisiones
    52206 Publicidad
    52207 Seguros
    52301 Impuesto sobre los ingresos brutos
    52302 Otros impuestos y tasas
    52401 Depreciación de bienes de uso
    52501 Deudores incobrables
    52901 Gastos generales
    53 Gastos financieros y otros
    53101 Intereses pagados
    53102 Diferencias de cambio negativas
    53103 Descuentos otorgados
    53104 Gastos bancarios
    53105 Diferencias de redondeo
    53201 Resultado por exposición a la inflación (RECPAM)
    54 Impuesto a las ganancias
    54101 Impuesto a las ganancias del ejercicio`,
  special: {
    customers: '11301',
    suppliers: '21101',
    cash: '11101',
    sales: '41100',
    purchases: '11501',
    'output-vat': '21401',
    'input-vat': '11401',
    'vat-payable': '21403',
    'vat-receivable': '11402',
    perceptions: '21402',
    'perceptions-suffered': '11407',
    withholdings: '21404',
    'interest-earned': '42101',
    'interest-paid': '53101',
    'bank-charges': '53104',
    inventory: '11501',
    'cost-of-sales': '51101',
    opening: '32901',
    result: '32202',
    'retained-earnings': '32201',
  },
  treasury: [
    ['CAJA', 'Caja', 'cash', '11101'],
    ['BANCO', 'Banco, cuenta corriente', 'bank', '11102'],
    ['CHEQUES', 'Cheques en cartera', 'cheques', '11103'],
    ['TARJETAS', 'Tarjetas', 'card', '11303'],
    ['CARTERA', 'Facturas de crédito en cartera', 'credit-invoices', '11302'],
    ['RET-IVA', 'Retención de IVA', 'withholding', '11403'],
    ['RET-GAN', 'Retención de Ganancias', 'withholding', '11404'],
    ['RET-IIBB', 'Retención de Ingresos Brutos', 'withholding', '11405'],
    ['RET-SUSS', 'Retención de seguridad social', 'withholding', '11406'],
  ],
  freight: '41300',
  exchange: ['42102', '53102'],
  dueDate: ['42103', '53103'],
  rounding: ['53105', '53105'],
};
