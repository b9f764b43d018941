<script lang="ts">
  import { SETBACKS, type Setback } from '../../src-shared/protocol/simulator';
  import type { SimulatorChange, SimulatorState } from '../../src-shared/protocol/simulator';
  import { Draft } from '../station/draft.svelte';
  import { station } from '../station/station.svelte';
  import { words } from '../text/format';
  import Section from '../ui/Section.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';

  const { simulator }: { simulator: SimulatorState } = $props();

  const configure = (change: SimulatorChange): Promise<boolean> => station.act('configureSimulator', change);
  const setbacks = new Draft<Setback[]>(
    () => simulator.setbacks,
    (value) => configure({ setbacks: value }),
  );
  let moving = $state(false);
  const disabled = $derived(!station.driving || !station.linked || moving);

  async function move(change: SimulatorChange): Promise<void> {
    moving = true;
    await configure(change);
    moving = false;
  }

  function turn(setback: Setback, on: boolean): void {
    setbacks.value = SETBACKS.filter((each) => (each === setback ? on : setbacks.value.includes(each)));
  }
</script>

<Section title="Simulator">
  <div class="row">
    <Select
      label="Scenario"
      options={simulator.scenarios.map((name) => [name, name])}
      value={simulator.scenario}
      {disabled}
      onchange={(scenario) => move({ scenario })}
    />
    <button {disabled} onclick={() => move({ reset: true })}>Back to the start</button>
  </div>
  <div class="setbacks" role="group" aria-label="Setbacks">
    {#each SETBACKS as setback (setback)}
      <Switch
        label={words(setback)}
        checked={setbacks.value.includes(setback)}
        {disabled}
        onchange={(on) => turn(setback, on)}
      />
    {/each}
  </div>
</Section>

<style>
  .setbacks {
    display: grid;
    grid-template-columns: 1fr 1fr;
    column-gap: var(--space-4);
  }
</style>
