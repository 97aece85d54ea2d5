import './chases.css';
import type { VNode } from 'preact';
import { chaseFault } from '../../../firmware/core/chase.ts';
import type { Chase } from '../../../firmware/core/show.ts';
import { Switch, TextInput } from '../form/inputs.tsx';
import { command } from '../link/commands.ts';
import { movedByName } from '../link/named-lists.ts';
import { editShow } from '../link/show-edits.ts';
import { show, stateOf } from '../link/store.ts';
import { Preview } from '../preview/preview.tsx';
import { Button } from '../ui/button.tsx';
import { confirm } from '../ui/confirm.tsx';
import { OrderButtons } from '../ui/order-buttons.tsx';
import { Card, Note, View } from '../ui/parts.tsx';
import { Shelf } from '../ui/shelf.tsx';
import { toast } from '../ui/toast.tsx';
import { useSubmit } from '../ui/use-submit.ts';
import { count } from '../ui/words.ts';
import { changeChase, isChanged, openChase, opened, removeChase, saveChase, startNewChase } from './draft.ts';
import { StepList } from './step-list.tsx';
import { describeLength } from './steps.ts';

const running = stateOf('chase');

const summaryOf = ({ steps }: Chase): string => `${count(steps.length, 'step')} · ${describeLength(steps)}`;

function ChaseShelf({ chosen }: { chosen: string | undefined }): VNode {
  const { chases } = show.value;
  const remove = async (): Promise<void> => {
    const question = {
      title: 'Delete the chase',
      text: `"${chosen}" will be gone. Its scenes stay.`,
      action: 'Delete',
    };
    if (await confirm(question)) await removeChase(chosen!);
  };
  const move = async (by: -1 | 1): Promise<void> => {
    await editShow((latest) => ({ ...latest, chases: movedByName(latest.chases, chosen!, by) }));
    if (!isChanged.value) await openChase(chosen);
  };
  return (
    <Shelf
      noun="chase"
      items={chases}
      chosen={chosen}
      detail={summaryOf}
      onChoose={({ name }) => openChase(name)}
      onStart={({ name }) => command({ chase: name })}
    >
      <Button kind="plain" icon="add" label="New chase" onClick={startNewChase} />
      <OrderButtons
        noun="chase"
        index={chases.findIndex(({ name }) => name === chosen)}
        length={chases.length}
        onMove={move}
        onDelete={remove}
      />
    </Shelf>
  );
}

function ChaseEditor({ chase, origin }: { chase: Chase; origin?: Chase }): VNode {
  const fault = chase.steps.length > 0 && chaseFault(chase);
  const isRunning = running.value === origin?.name;
  const play = async (): Promise<void> => {
    if (!document.forms.namedItem('chase')!.reportValidity()) return;
    await command({ chase: isChanged.value ? await saveChase() : chase.name });
  };
  return (
    <div class="chase-editor">
      <Card>
        <Preview part="" label="Preview of the wall" />
        <TextInput label="Name" required value={chase.name} onChange={(name) => changeChase({ name })} />
        <Switch
          label="Loop"
          help="Starts again after the last step."
          value={chase.loop}
          onChange={(loop) => changeChase({ loop })}
        />
        <div class="segments">
          <Button icon="play" pressed={isRunning} disabled={chase.steps.length === 0} onClick={play}>
            {isChanged.value ? 'Save and play' : 'Play'}
          </Button>
          <Button icon="stop" disabled={running.value === null} onClick={() => command({ chase: null })}>
            Stop
          </Button>
        </div>
      </Card>
      <Card title={summaryOf(chase)}>
        {fault && <Note tone="warning">{fault}.</Note>}
        <StepList key={origin?.name} steps={chase.steps} onChange={(steps) => changeChase({ steps })} />
      </Card>
    </div>
  );
}

export function ChasesView(): VNode {
  const current = opened.value;
  const { error, submit } = useSubmit(async () => toast(`"${await saveChase()}" is saved.`));
  const discard = (): Promise<void> => openChase(current?.origin?.name);
  const actions = (
    <>
      <Button kind="plain" icon="undo" label="Discard changes" disabled={!isChanged.value} onClick={discard} />
      <Button kind="primary" submit disabled={!isChanged.value}>
        Save
      </Button>
    </>
  );
  return (
    <form name="chase" class="stack" onSubmit={submit}>
      <View title="Chases" actions={actions}>
        {error && isChanged.value && <Note tone="error">{error}</Note>}
        <div class="with-shelf">
          <ChaseShelf chosen={current?.origin?.name} />
          {current ? (
            <ChaseEditor {...current} />
          ) : (
            <Note actions={<Button onClick={startNewChase}>Make a chase</Button>}>
              A chase plays scenes one after another, each for as long as you say.
            </Note>
          )}
        </div>
      </View>
    </form>
  );
}
