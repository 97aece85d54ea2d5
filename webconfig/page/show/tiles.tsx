/** The large buttons that start chases and scenes. */
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { type Chase, type Scene, SIDES } from '../../../firmware/core/show.ts';
import { command } from '../link/commands.ts';
import { isGuest, show, stateOf } from '../link/store.ts';
import { Thumbnail } from '../preview/thumbnail.tsx';
import { Button } from '../ui/button.tsx';
import { Icon, type IconName } from '../ui/icon.tsx';
import { useLongList } from '../ui/long-list.tsx';
import { remembered } from '../ui/remembered.ts';
import { labelOf } from '../ui/words.ts';

/** The least width of a button, in CSS pixels. */
const WIDTHS = [96, 140, 200, 280];
/** A thumbnail's height as a share of its width. With 0 a button is only its name. */
const HEIGHTS = [0, 0.25, 0.5, 0.75, 1];

const widthIndex = remembered<number>('buttons', 1);
const heightIndex = remembered<number>('button-height', 2);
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

interface SizeProps {
  readonly index: Signal<number>;
  readonly sizes: readonly number[];
  readonly less: readonly [IconName, string];
  readonly more: readonly [IconName, string];
}

function SizeButtons({ index, sizes, less, more }: SizeProps): VNode {
  const stepper = ([icon, word]: SizeProps['less'], by: number): VNode => (
    <Button
      kind="plain"
      icon={icon}
      label={`${word} buttons`}
      disabled={sizes[index.value + by] === undefined}
      onClick={() => (index.value += by)}
    />
  );
  return (
    <>
      {stepper(less, -1)}
      {stepper(more, 1)}
    </>
  );
}

export function Tiles(): VNode {
  const { chases, scenes } = show.value;
  const chaseList = useLongList(chases, 'chase', ({ name }) => name);
  const sceneList = useLongList(scenes, 'scene', ({ name }) => name);
  const style = { '--tile-width': `${WIDTHS[widthIndex.value]}px`, '--tile-height': HEIGHTS[heightIndex.value] };
  return (
    <div class={`stack choices ${heightIndex.value === 0 ? 'names' : ''}`} style={style}>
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
          <div class="row">
            <SizeButtons index={widthIndex} sizes={WIDTHS} less={['minus', 'Narrower']} more={['add', 'Wider']} />
            <SizeButtons index={heightIndex} sizes={HEIGHTS} less={['lower', 'Lower']} more={['taller', 'Taller']} />
          </div>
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
