import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { FieldProps } from './schema.ts';

/** Those of the last refusal, each starting with its path. */
export const Faults = createContext<readonly string[]>([]);

export function useFault(path: string): string | undefined {
  return useContext(Faults)
    .find((fault) => fault.startsWith(`${path}: `))
    ?.slice(path.length + 2);
}

/** A frame round the fields of one value. */
export function Group({ schema, label, path, children }: FieldProps & { children: ComponentChildren }): VNode {
  const fault = useFault(path);
  const remark = fault ?? schema.description;
  return (
    <fieldset class="group stack wide">
      <legend>{label}</legend>
      {remark && <small class={fault ? 'fault' : 'help'}>{remark}</small>}
      {children}
    </fieldset>
  );
}
