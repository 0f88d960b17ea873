import ts from 'typescript';
import {
  breaking,
  compareNamed,
  Comparison,
  type Change,
  type Direction,
} from '@ligand/tool-testing/internal';
import { INFERRED } from './condense.js';
import { indexDeclarations, parseDeclarations, type Declarations } from './declarations.js';
import { TypeReader } from './type-reader.js';

/** Judges a type by how the exported functions and values use it: as an input, an output or both. */
export function compareSignatures(beforeText: string, afterText: string): Change[] {
  const before = indexDeclarations(parseDeclarations(beforeText));
  const after = indexDeclarations(parseDeclarations(afterText));
  const [oldReader, newReader] = [new TypeReader(before), new TypeReader(after)];
  const comparison = new Comparison();
  const judge = (old: string, now: string, direction: Direction): Change[] =>
    comparison.compare(oldReader.reference(old), newReader.reference(now), direction, now);
  const eachExport = (compare: (old: string, now: string) => Change[]): Change[] =>
    compareNamed(before.exported, after.exported, (name) => `the export ${name}`, compare);

  const ofValues = eachExport((old, now) => {
    if (!isValue(before, old)) return [];
    return isValue(after, now)
      ? judge(old, now, 'output')
      : [breaking(`${now} is now only a type`)];
  });
  const ofTypes = eachExport((old, now) => {
    const [oldType] = before.byName.get(old) ?? [];
    const [newType] = after.byName.get(now) ?? [];
    if (!oldType || !newType || ts.isFunctionDeclaration(oldType)) return [];
    const inferred = INFERRED.exec(oldType.getText())?.[1] as Direction | undefined;
    // Nothing here shows how an unused type is meant, so users may both make and read one.
    const unused: Direction[] = comparison.reached(old) ? [] : ['input', 'output'];
    return [
      ...(inferred ? [inferred] : unused).flatMap((direction) => judge(old, now, direction)),
      ...comparison.compareParameters(
        oldReader.typeParameters(oldType),
        newReader.typeParameters(newType),
        'input',
        (name) => `${now}<${name}>`,
      ),
    ];
  });
  return [...ofValues, ...ofTypes];
}

function isValue({ byName }: Declarations, name: string): boolean {
  const statements = byName.get(name) ?? [];
  return statements.some((s) => !ts.isInterfaceDeclaration(s) && !ts.isTypeAliasDeclaration(s));
}
