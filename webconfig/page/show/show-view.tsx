import './show.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { command } from '../link/commands.ts';
import { isGuest, session, show, state } from '../link/store.ts';
import { PreviewOptions } from '../preview/options-dialog.tsx';
import { Preview } from '../preview/preview.tsx';
import { go, isAlone } from '../shell/route.ts';
import { Button } from '../ui/button.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { remembered } from '../ui/remembered.ts';
import { Brightness, Crossfader, Gamma, SceneFade, Strobe } from './faders.tsx';
import { isRecorderOpen } from './recorder.tsx';
import { Tiles } from './tiles.tsx';

export const showsFps = remembered<boolean>('fps', false);

function NowPlaying(): VNode {
  const { scene, chase, on, fps } = state.value;
  const details = [!on && 'Blacked out', chase && `Chase: ${chase}`, showsFps.value && `${fps} fps`];
  const nothing = show.value.scenes.length > 0 ? 'Unsaved picture' : 'No scene';
  return (
    <div class="now-playing">
      <span class="caption">
        <span class="clipped">{scene ?? nothing}</span>
        <small class="muted clipped">{details.filter(Boolean).join(' · ') || 'On the wall now'}</small>
      </span>
      <PreviewOptions />
      <Button icon="power" pressed={!on} onClick={() => command({ on: !on })}>
        Blackout
      </Button>
    </div>
  );
}

function SetupOffer(): VNode {
  const button = (
    <Button kind="primary" onClick={() => go('setup')}>
      Set up the wall
    </Button>
  );
  return <Note actions={button}>No LEDs are set up yet, so the show plays only on this page.</Note>;
}

function Actions({ alone }: { alone: boolean }): VNode {
  if (isGuest.value) return <Button onClick={() => go('login')}>Log in</Button>;
  return (
    <>
      <Button icon="record" onClick={() => (isRecorderOpen.value = true)}>
        Record
      </Button>
      <Button
        icon={alone ? 'close' : 'expand'}
        label={alone ? 'Leave show mode' : 'Show mode alone'}
        onClick={() => go(alone ? 'show' : 'stage')}
      />
    </>
  );
}

export function ShowView(): VNode {
  const alone = isAlone.value;
  const [explains, setExplains] = useState(false);
  const helpButton = (
    <Button
      kind="plain"
      icon="help"
      label="Explain the controls"
      pressed={explains}
      onClick={() => setExplains(!explains)}
    />
  );
  return (
    <View title={alone ? session.value.id : 'Show'} actions={<Actions alone={alone} />}>
      {!alone && show.value.devices.length === 0 && <SetupOffer />}
      <div class={`show-mode ${explains ? '' : 'terse'}`}>
        <section class="card stack tight" aria-label="Wall">
          <Preview part="" label="Preview of the wall" />
          <NowPlaying />
          <Brightness />
        </section>
        <Tiles />
        <Card title="Master" actions={helpButton}>
          <div class="master">
            <Strobe />
            <SceneFade />
            <Gamma />
            <Crossfader />
          </div>
        </Card>
      </div>
    </View>
  );
}
