import { Document, isMap, isSeq, visit } from 'yaml';

const LONGEST_INLINE = 110;

/** YAML in which whatever is short stays on one line, so that a field is a line of the diff. */
export function toYaml(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, (_key, node, path) => {
    if (!isMap(node) && !isSeq(node)) return;
    const json = JSON.stringify(node);
    const isWordList = isSeq(node) && !json.includes('{');
    const isShort = json.length <= LONGEST_INLINE && !json.includes('\\n');
    node.flow = path.length > 1 && (isShort || isWordList);
  });
  return document.toString({ lineWidth: 0, singleQuote: true });
}
