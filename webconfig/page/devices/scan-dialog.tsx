import type { ComponentChildren, VNode } from 'preact';
import type { FoundNode } from '../../api.ts';
import { describeUniverse } from '../form/universe.ts';
import { request } from '../link/request.ts';
import { useFetched } from '../link/use-fetched.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Note } from '../ui/parts.tsx';

interface Props {
  /** The button beside a node. */
  readonly offer: (node: FoundNode) => ComponentChildren;
  /** Below the list, if it has several nodes. */
  readonly offerAll?: (nodes: readonly FoundNode[]) => ComponentChildren;
  readonly onClose: () => void;
}

/** Asks the network for Art-Net nodes as soon as it opens. */
export function ScanDialog({ offer, offerAll, onClose }: Props): VNode {
  const { value: nodes, error } = useFetched(() => request('POST /api/scan'), []);
  return (
    <Dialog title="Art-Net nodes" onClose={onClose}>
      {error && <Note tone="error">{error}</Note>}
      <p class="muted" role="status">
        {!nodes && !error && 'Asking the network…'}
        {nodes?.length === 0 && 'No node answered. Some never do: type the address of such a node yourself.'}
      </p>
      <ul class="list">
        {nodes?.map((node, index) => (
          <li key={index}>
            <span class="caption">
              <span>{node.name || node.host}</span>
              <small class="muted">
                {[node.host, ...node.devices.map(({ universe }) => describeUniverse(Number(universe)))].join(' · ')}
              </small>
            </span>
            {offer(node)}
          </li>
        ))}
      </ul>
      {nodes && nodes.length > 1 && offerAll?.(nodes)}
    </Dialog>
  );
}
