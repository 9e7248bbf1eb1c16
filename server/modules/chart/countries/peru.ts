import type { StartingChart } from './starting-chart.js';

/** The part of the Plan Contable General Empresarial that a trading company uses. */
export const PERU: StartingChart = {
  accounts: `
    1 Activo disponible y exigible = asset
    10 Efectivo y equivalentes de efectivo
    101 Caja
    1031 Efectivo en tránsito
    1032 Cheques en tránsito
    1041 Cuentas corrientes operativas
    1042 Cuentas corrientes para fines específicos
    12 Cuentas por cobrar comerciales, terceros
    1212 Facturas y boletas emitidas en cartera
    1213 Facturas en cobranza
    122 Anticipos de clientes = liability
    123 Letras por cobrar
    14 Cuentas por cobrar al personal y a los accionistas
    1412 Adelanto de remuneraciones
    19 Estimación de cuentas de cobranza dudosa
    191 Cobranza dudosa de cuentas comerciales
    2 Activo realizable = asset
    20 Mercaderías
    20111 Mercaderías, costo
    3 Activo inmovilizado = asset
    33 Propiedad, planta y equipo
    331 Terrenos
    332 Edificaciones
    333 Maquinaria y equipo de explotación
    334 Unidades de transporte
    335 Muebles y enseres
    336 Equipos diversos
    39 Depreciación y amortización acumuladas
    395 Depreciación acumulada de propiedad, planta y equipo
    4 Pasivo = liability
    40 Tributos y aportes por pagar
    40111 IGV, cuenta propia
    40113 IGV, régimen de percepciones
    40114 IGV, régimen de retenciones
    40171 Renta de tercera categoría
    40172 Renta de cuarta categoría
    40173 Renta de quinta categoría
    4031 EsSalud
    4032 ONP
    41 Remuneraciones y participaciones por pagar
    4111 Sueldos y salarios por pagar
    4114 Gratificaciones por pagar
    4115 Vacaciones por pagar
    4151 Compensación por tiempo de servicios por pagar
    417 Administradoras de fondos de pensiones
    42 Cuentas por pagar comerciales, terceros
    4212 Facturas y boletas por pagar, emitidas
    422 Anticipos a proveedores = asset
    423 Letras por pagar
    424 Honorarios por pagar
    45 Obligaciones financieras
    4511 Préstamos de instituciones financieras
    5 Patrimonio = equity
    50 Capital
    5011 Acciones
    58 Reservas
    582 Reserva legal
    59 Resultados acumulados
    5911 Utilidades acumuladas
    5921 Pérdidas acumuladas
    599 Saldos iniciales
    6 Gastos por naturaleza = expense
    60 Compras
    6011 Compras de mercaderías
    61 Variación de inventarios
    6111 Variación de mercaderías
    62 Gastos de personal y directores
    6211 Sueldos y salarios
    6214 Gratificaciones
    6215 Vacaciones
    6271 Régimen de prestaciones de salud
    6291 Compensación por tiempo de servicios
    63 Gastos de servicios prestados por terceros
    631 Transporte, correos y gastos de viaje
    632 Asesoría y consultoría
    635 Alquileres
    636 Servicios básicos
    637 Publicidad
    6391 Gastos bancarios
    64 Gastos por tributos
    641 Tributos del gobierno nacional
    65 Otros gastos de gestión
    651 Seguros
    655 Costo neto de enajenación de activos inmovilizados
    659 Otros gastos de gestión
    67 Gastos financieros
    673 Intereses por préstamos y otras obligaciones
    675 Descuentos concedidos por pronto pago
    676 Pérdida por diferencia de cambio
    68 Valuación y deterioro de activos y provisiones
    684 Depreciación de propiedad, planta y equipo
    687 Valuación de activos
    69 Costo de ventas
    69121 Costo de mercaderías, venta local a terceros
    7 Ingresos = income
    70 Ventas
    70111 Mercaderías, exportación a terceros
    70121 Mercaderías, venta local a terceros
    70321 Servicios, venta local a terceros
    709 Devoluciones sobre ventas
    74 Descuentos, rebajas y bonificaciones concedidos
    7411 Descuentos concedidos a terceros
    75 Otros ingresos de gestión
    756 Enajenación de activos inmovilizados
    759 Otros ingresos de gestión
    77 Ingresos financieros
    7722 Rendimientos de cuentas por cobrar comerciales
    775 Descuentos obtenidos por pronto pago
    776 Ganancia por diferencia de cambio
    8 Saldos intermediarios y resultado del ejercicio = equity
    88 Impuesto a la renta = expense
    881 Impuesto a la renta corriente
    89 Determinación del resultado del ejercicio
    891 Utilidad
    892 Pérdida`,
  special: {
    customers: '1212',
    suppliers: '4212',
    cash: '101',
    sales: '70121',
    purchases: '6011',
    'output-vat': '40111',
    'input-vat': '40111',
    'vat-payable': '40111',
    'vat-receivable': '40111',
    perceptions: '40113',
    'perceptions-suffered': '40113',
    withholdings: '40114',
    'interest-earned': '7722',
    'interest-paid': '673',
    'bank-charges': '6391',
    inventory: '20111',
    'cost-of-sales': '69121',
    opening: '599',
    result: '891',
    'retained-earnings': '5911',
  },
  treasury: [
    ['CAJA', 'Caja', 'cash', '101'],
    ['BANCO', 'Banco, cuenta corriente', 'bank', '1041'],
    ['DETRACCIONES', 'Cuenta de detracciones', 'bank', '1042'],
    ['CHEQUES', 'Cheques en cartera', 'cheques', '1032'],
    ['TARJETAS', 'Tarjetas', 'card', '1031'],
    ['CARTERA', 'Letras y facturas negociables en cartera', 'credit-invoices', '123'],
    ['RET-IGV', 'Retención de IGV', 'withholding', '40114'],
  ],
  freight: '759',
  exchange: ['776', '676'],
  dueDate: ['7722', '675'],
  rounding: ['759', '659'],
};
