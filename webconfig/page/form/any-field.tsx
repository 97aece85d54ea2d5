import type { VNode } from 'preact';
import { ListField, NamesField } from './collection-fields.tsx';
import { useFault } from './group.tsx';
import { LeafField } from './leaf-field.tsx';
import { ChoiceField, ObjectField, TriggerField } from './nested-fields.tsx';
import { alternativesOf, type FieldProps } from './schema.ts';
import { ScriptConfigField } from './script-config-field.tsx';

/** Chooses the kind of field for a schema. */
export function AnyField(props: FieldProps): VNode {
  const { schema } = props;
  const fault = useFault(props.path);
  const alternatives = alternativesOf(schema);
  if (schema.widget === 'script-config') return <ScriptConfigField {...props} />;
  if (alternatives.length > 1) return <ChoiceField {...props} />;
  if (alternatives[0]) return <AnyField {...props} schema={{ ...schema, anyOf: [], ...alternatives[0] }} />;
  if (schema.type === 'array') return <ListField {...props} />;
  if (schema.type !== 'object') return <LeafField {...props} fault={fault} />;
  if (schema.widget === 'trigger') return <TriggerField {...props} />;
  return schema.properties ? <ObjectField {...props} /> : <NamesField {...props} />;
}
