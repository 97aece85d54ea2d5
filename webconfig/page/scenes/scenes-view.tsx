import './scenes.css';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isMixer } from '../../../firmware/core/show.ts';
import { movedByName } from '../link/named-lists.ts';
import { editShow } from '../link/show-edits.ts';
import { show } from '../link/store.ts';
import { PreviewOptions } from '../preview/options-dialog.tsx';
import { Preview } from '../preview/preview.tsx';
import { Thumbnail } from '../preview/thumbnail.tsx';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { OrderButtons } from '../ui/order-buttons.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { Shelf } from '../ui/shelf.tsx';
import {
  isChanged,
  opened,
  openScene,
  placeOnStage,
  playDraft,
  removeScene,
  restart,
  revert,
  saveScene,
  startNewScene,
} from './draft.ts';
import { Inspector } from './inspector.tsx';
import { PartTree } from './part-tree.tsx';
import { partAt } from './picture-tree.ts';
import { RegionOutline } from './region-fields.tsx';
import { SaveDialog } from './save-dialog.tsx';

function SceneShelf({ chosen, onRename }: { chosen: string | undefined; onRename: () => void }): VNode {
  const { scenes } = show.value;
  const index = scenes.findIndex(({ name }) => name === chosen);
  const remove = async (): Promise<void> => {
    const question = { title: 'Delete the scene', text: `"${chosen}" will be gone for good.`, action: 'Delete' };
    if (await confirm(question)) await removeScene(chosen!);
  };
  return (
    <Shelf
      noun="scene"
      items={scenes}
      chosen={chosen}
      picture={(scene) => <Thumbnail scene={scene} />}
      detail={(scene) => `${scenes.indexOf(scene) + 1}${scene.half ? ' · half' : ''}`}
      onChoose={({ name }) => openScene(name)}
    >
      <Button kind="plain" icon="add" label="New scene" onClick={startNewScene} />
      <Button kind="plain" icon="edit" label="Rename scene" disabled={index < 0} onClick={onRename} />
      <OrderButtons
        noun="scene"
        index={index}
        length={scenes.length}
        onMove={(by) => editShow((latest) => ({ ...latest, scenes: movedByName(latest.scenes, chosen!, by) }))}
        onDelete={remove}
      />
    </Shelf>
  );
}

export function ScenesView(): VNode {
  const { origin, picture } = opened.value;
  const [wanted, choose] = useState('');
  const [naming, setNaming] = useState<{ asNew: boolean }>();
  const [enlarges, setEnlarges] = useState(false);
  const top = placeOnStage.value;
  const path = partAt(picture, wanted) ? wanted : '';
  const part = partAt(picture, path)!;
  const saveAsNew = (): void => setNaming({ asNew: true });
  const actions = (
    <>
      <Button kind="plain" icon="undo" label="Discard changes" disabled={!isChanged.value} onClick={revert} />
      {origin && <Button onClick={saveAsNew}>Save as new</Button>}
      <Button
        kind="primary"
        disabled={origin && !isChanged.value}
        onClick={origin ? () => saveScene({ ...origin, picture }, origin) : saveAsNew}
      >
        Save
      </Button>
    </>
  );
  const previewTools = (
    <span class="tools">
      <Button kind="plain" icon="restart" label="Restart the scene" disabled={top === undefined} onClick={restart} />
      <Button
        kind="plain"
        icon="search"
        label="Enlarge the chosen part"
        pressed={enlarges}
        onClick={() => setEnlarges(!enlarges)}
      />
      <PreviewOptions />
    </span>
  );
  const monitored = enlarges && top !== undefined ? top + path : '';
  return (
    <View title="Scenes" actions={actions}>
      <div class="with-shelf">
        <SceneShelf chosen={origin?.name} onRename={() => setNaming({ asNew: false })} />
        <div class="scene-editor">
          <div class="monitor">
            <Preview part={monitored} label={`Preview of the ${monitored ? 'chosen part' : 'wall'}`}>
              {!isMixer(part) && part.region && <RegionOutline region={part.region} />}
            </Preview>
          </div>
          <Card title={`${origin?.name ?? 'New scene'}${isChanged.value ? ' (not saved)' : ''}`} actions={previewTools}>
            {(origin || isChanged.value) && top === undefined && (
              <Note actions={<Button onClick={playDraft}>Play this</Button>}>The wall plays something else.</Note>
            )}
            <ul class="parts" aria-label="Generators and mixers">
              <PartTree part={picture} path="" chosen={path} onChoose={choose} />
            </ul>
          </Card>
          <Inspector picture={picture} path={path} onChoose={choose} />
        </div>
      </div>
      {naming && <SaveDialog {...naming} onClose={() => setNaming(undefined)} />}
    </View>
  );
}
