/** Changes a company's rows behind the engine's back. The statement must end in its conditions. */
export function corrupt({ visit }, statement) {
  return visit.store.write((session) => session.query(`${statement} and company_id = ${visit.companyId}`));
}
