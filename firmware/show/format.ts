const LINE_WIDTH = 120;

function format(value: unknown, indent: string): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || indent.length + flat.length <= LINE_WIDTH) return flat;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    // The pixels of a patch would take a line each.
    if (value.some(Array.isArray)) return flat;
    return `[\n${value.map((item) => inner + format(item, inner)).join(',\n')}\n${indent}]`;
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{\n${entries.map(([key, item]) => `${inner}${JSON.stringify(key)}: ${format(item, inner)}`).join(',\n')}\n${indent}}`;
}

/** JSON for people to read and edit: indented, with whatever fits on one line left there. */
export function formatJson(value: unknown): string {
  return `${format(value, '')}\n`;
}
