// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.

const FORMULA = /^'*[=+\-@\t\r]/;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
