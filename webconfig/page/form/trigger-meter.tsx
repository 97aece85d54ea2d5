import { effect } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Trigger } from '../../../firmware/core/sound.ts';
import { messages, post } from '../link/socket.ts';
import { isOnline } from '../link/store.ts';

/** The live level in a trigger's band, with a mark at its threshold. */
export function TriggerMeter({ trigger }: { trigger: Trigger }): VNode {
  const [percent, setPercent] = useState(0);
  useEffect(() => effect(() => void (isOnline.value && post({ type: 'trigger', trigger }))), [JSON.stringify(trigger)]);
  useEffect(() => {
    const stop = messages.add((message) => message.type === 'level' && setPercent(Math.round(message.level * 100)));
    return () => {
      stop();
      post({ type: 'trigger', trigger: null });
    };
  }, []);
  return (
    <div class={`level ${percent > trigger.threshold ? 'above' : ''}`}>
      <meter aria-label="Sound level" max={100} value={percent} />
      <span class="bar" style={{ width: `${percent}%` }} />
      <span class="mark" style={{ left: `${trigger.threshold}%` }} />
    </div>
  );
}
