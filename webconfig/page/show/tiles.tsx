/** The large buttons that start chases and scenes. */
import type { VNode } from 'preact';
import { type Chase, type Scene, SIDES } from '../../../firmware/core/show.ts';
import { command } from '../link/commands.ts';
import { isGuest, show, stateOf } from '../link/store.ts';
import { Thumbnail } from '../preview/thumbnail.tsx';
import { Button } from '../ui/button.tsx';
import { Icon } from '../ui/icon.tsx';
import { useLongList } from '../ui/long-list.tsx';
import { remembered } from '../ui/remembered.ts';
import { labelOf } from '../ui/words.ts';

/** The least width of a button, in CSS pixels. */
const WIDTHS = [96, 140, 200, 280];

const sizeIndex = remembered<number>('buttons', 1);
const playing = { chase: stateOf('chase'), base: stateOf('base'), left: stateOf('left'), right: stateOf('right') };

function ChaseTile({ chase: { name } }: { chase: Chase }): VNode {
  const isRunning = playing.chase.value === name;
  return (
    <button
      type="button"
      class="tile chase"
      aria-pressed={isRunning}
      onClick={() => command({ chase: isRunning ? null : name })}
    >
      <Icon name={isRunning ? 'stop' : 'play'} />
      <span class="name">{name}</span>
    </button>
  );
}

function SceneTile({ scene }: { scene: Scene }): VNode {
  const { name } = scene;
  if (!scene.half) {
    return (
      <button
        type="button"
        class="tile"
        aria-pressed={playing.base.value === name}
        onClick={() => command({ scene: name })}
      >
        <Thumbnail scene={scene} />
        <span class="name">{name}</span>
      </button>
    );
  }
  // Started as a whole, a half scene plays on the left.
  const onSide = { left: playing.left.value ?? playing.base.value, right: playing.right.value };
  return (
    <div class="tile half">
      <Thumbnail scene={scene} />
      <span class="name">{name}</span>
      <div class="sides">
        {SIDES.map((side) => (
          <button
            key={side}
            type="button"
            aria-label={`${name} on the ${side}`}
            aria-pressed={onSide[side] === name}
            onClick={() => command({ scene: name, side })}
          >
            <span>{labelOf(side)}</span>
          </button>
        ))}
      </div>
    </div>
  );
}

function SizeButtons(): VNode {
  const index = sizeIndex.value;
  return (
    <div class="row">
      <Button
        kind="plain"
        icon="minus"
        label="Smaller buttons"
        disabled={index <= 0}
        onClick={() => sizeIndex.value--}
      />
      <Button
        kind="plain"
        icon="add"
        label="Larger buttons"
        disabled={index >= WIDTHS.length - 1}
        onClick={() => sizeIndex.value++}
      />
    </div>
  );
}

export function Tiles(): VNode {
  const { chases, scenes } = show.value;
  const chaseList = useLongList(chases, 'chase', ({ name }) => name);
  const sceneList = useLongList(scenes, 'scene', ({ name }) => name);
  return (
    <div class="stack choices" style={{ '--tile-width': `${WIDTHS[sizeIndex.value]}px` }}>
      {chases.length > 0 && (
        <section class="stack tight" aria-label="Chases">
          <h2>Chases</h2>
          {chaseList.search}
          <div class="tiles">
            {chaseList.shown.map((chase) => (
              <ChaseTile key={chase.name} chase={chase} />
            ))}
          </div>
          {chaseList.more}
        </section>
      )}
      <section class="stack tight" aria-label="Scenes">
        <header class="heading">
          <h2>Scenes</h2>
          <SizeButtons />
        </header>
        {sceneList.search}
        {scenes.length === 0 && (
          <p class="empty">This show has no scenes yet. {!isGuest.value && <a href="#/scenes">Make one</a>}</p>
        )}
        <div class="tiles">
          {sceneList.shown.map((scene) => (
            <SceneTile key={scene.name} scene={scene} />
          ))}
        </div>
        {sceneList.more}
      </section>
    </div>
  );
}
