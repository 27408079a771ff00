export interface CsvFormat {
  delimiter: string;
  quote: string;
  /** If absent, a quote is escaped by doubling it. */
  escape?: string;
  keepsSpace?: boolean;
}

interface Field {
  value: string;
  /** The line on which the field starts, counted from 0. */
  line: number;
}

/** Parses CSV into records. Blank lines are skipped. */
export function parseCsv(source: string, format: CsvFormat): Field[][] {
  const records: Field[][] = [];
  let record: Field[] = [];
  let line = 0;
  for (let start = 0; start <= source.length; ) {
    const { value, end } = readField(source, start, format);
    const isLast = source[end] !== format.delimiter;
    if (!isLast || end > start || record.length > 0) record.push({ value, line });
    if (isLast && record.length > 0) {
      records.push(record);
      record = [];
    }
    for (; start <= end; start++) if (source[start] === "\n") line++;
  }
  return records;
}

function readField(source: string, start: number, format: CsvFormat): { value: string; end: number } {
  let end = start;
  while (!format.keepsSpace && source[end] === " ") end++;
  let quoted = source[end] === format.quote;
  let value = "";
  for (end += quoted ? 1 : 0; end < source.length; end++) {
    const character = source[end];
    const isQuote = quoted && character === format.quote;
    if (character === format.escape || (isQuote && source[end + 1] === character)) value += source.charAt(++end);
    else if (isQuote) quoted = false;
    else if (!quoted && (character === format.delimiter || character === "\n")) break;
    else value += character;
  }
  return { value, end: Math.min(end, source.length) };
}
