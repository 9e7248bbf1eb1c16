import type { StartingChart } from './starting-chart.js';

/** The part of the Plan General de Contabilidad that a small trading company uses. */
export const SPAIN: StartingChart = {
  accounts: `
    1 Financiación básica = equity
    10 Capital
    100 Capital social
    11 Reservas
    112 Reserva legal
    113 Reservas voluntarias
    12 Resultados pendientes de aplicación
    120 Remanente
    121 Resultados negativos de ejercicios anteriores
    129 Resultado del ejercicio
    17 Deudas a largo plazo = liability
    170 Deudas a largo plazo con entidades de crédito
    2 Activo no corriente = asset
    21 Inmovilizaciones materiales
    210 Terrenos y bienes naturales
    211 Construcciones
    213 Maquinaria
    216 Mobiliario
    217 Equipos para procesos de información
    218 Elementos de transporte
    28 Amortización acumulada del inmovilizado
    281 Amortización acumulada del inmovilizado material
    3 Existencias = asset
    30 Comerciales
    300 Mercaderías
    4 Acreedores y deudores por operaciones comerciales = liability
    40 Proveedores
    400 Proveedores
    401 Proveedores, efectos comerciales a pagar
    407 Anticipos a proveedores = asset
    41 Acreedores varios
    410 Acreedores por prestaciones de servicios
    43 Clientes = asset
    430 Clientes
    4310 Efectos comerciales en cartera
    4312 Efectos comerciales en gestión de cobro
    4315 Efectos comerciales impagados
    438 Anticipos de clientes = liability
    44 Deudores varios = asset
    440 Deudores
    46 Personal
    460 Anticipos de remuneraciones = asset
    465 Remuneraciones pendientes de pago
    47 Administraciones públicas
    4700 Hacienda Pública, deudora por IVA = asset
    4709 Hacienda Pública, deudora por devolución de impuestos = asset
    472 Hacienda Pública, IVA soportado = asset
    473 Hacienda Pública, retenciones y pagos a cuenta = asset
    4750 Hacienda Pública, acreedora por IVA
    4751 Hacienda Pública, acreedora por retenciones practicadas
    4752 Hacienda Pública, acreedora por impuesto sobre sociedades
    4759 Hacienda Pública, acreedora por otros tributos repercutidos
    476 Organismos de la Seguridad Social, acreedores
    477 Hacienda Pública, IVA repercutido
    49 Deterioro de créditos comerciales = asset
    490 Deterioro de valor de créditos por operaciones comerciales
    5 Cuentas financieras = asset
    52 Deudas a corto plazo = liability
    520 Deudas a corto plazo con entidades de crédito
    523 Proveedores de inmovilizado a corto plazo
    55 Otras cuentas no bancarias = liability
    555 Partidas pendientes de aplicación
    57 Tesorería
    570 Caja, euros
    572 Bancos, cuenta corriente en euros
    573 Bancos, cuenta corriente en moneda extranjera
    6 Compras y gastos = expense
    60 Compras
    600 Compras de mercaderías
    606 Descuentos sobre compras por pronto pago
    608 Devoluciones de compras
    61 Variación de existencias
    610 Variación de existencias de mercaderías
    62 Servicios exteriores
    621 Arrendamientos y cánones
    622 Reparaciones y conservación
    623 Servicios de profesionales independientes
    624 Transportes
    625 Primas de seguros
    626 Servicios bancarios y similares
    627 Publicidad, propaganda y relaciones públicas
    628 Suministros
    629 Otros servicios
    63 Tributos
    630 Impuesto sobre beneficios
    631 Otros tributos
    64 Gastos de personal
    640 Sueldos y salarios
    642 Seguridad Social a cargo de la empresa
    65 Otros gastos de gestión
    650 Pérdidas de créditos comerciales incobrables
    659 Otras pérdidas en gestión corriente
    66 Gastos financieros
    662 Intereses de deudas
    668 Diferencias negativas de cambio
    669 Otros gastos financieros
    67 Pérdidas de activos no corrientes y gastos excepcionales
    671 Pérdidas procedentes del inmovilizado material
    68 Dotaciones para amortizaciones
    681 Amortización del inmovilizado material
    7 Ventas e ingresos = income
    70 Ventas y prestaciones de servicios
    700 Ventas de mercaderías
    705 Prestaciones de servicios
    706 Descuentos sobre ventas por pronto pago
    708 Devoluciones de ventas
    75 Otros ingresos de gestión
    759 Ingresos por servicios diversos
    76 Ingresos financieros
    762 Ingresos de créditos
    768 Diferencias positivas de cambio
    769 Otros ingresos financieros
    77 Beneficios de activos no corrientes e ingresos excepcionales
    771 Beneficios procedentes del inmovilizado material`,
  special: {
    customers: '430',
    suppliers: '400',
    cash: '570',
    sales: '700',
    purchases: '600',
    'output-vat': '477',
    'input-vat': '472',
    'vat-payable': '4750',
    'vat-receivable': '4700',
    perceptions: '4759',
    'perceptions-suffered': '473',
    withholdings: '4751',
    'interest-earned': '762',
    'interest-paid': '662',
    'bank-charges': '626',
    inventory: '300',
    'cost-of-sales': '610',
    opening: '555',
    result: '129',
    'retained-earnings': '120',
  },
  treasury: [
    ['CAJA', 'Caja', 'cash', '570'],
    ['BANCO', 'Banco, cuenta corriente', 'bank', '572'],
    ['CHEQUES', 'Cheques y pagarés en cartera', 'cheques', '4310'],
    ['TARJETAS', 'Tarjetas', 'card', '440'],
    ['CARTERA', 'Efectos en gestión de cobro', 'credit-invoices', '4312'],
    ['RET-IRPF', 'Retención de IRPF', 'withholding', '473'],
  ],
  freight: '759',
  exchange: ['768', '668'],
  dueDate: ['769', '706'],
  rounding: ['769', '669'],
};
