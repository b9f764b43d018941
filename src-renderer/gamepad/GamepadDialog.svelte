<script lang="ts">
  import type { GamepadSettings } from '../../src-shared/settings';
  import { isPressed, padStick, type Pad } from '../input/gamepad';
  import { operator } from '../input/operator.svelte';
  import { chooseStick } from '../input/stick';
  import { changeSettings, DEFAULT_SETTINGS, settings } from '../station/settings';
  import { fixed, percent } from '../text/format';
  import Callout from '../ui/Callout.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Slider from '../ui/Slider.svelte';
  import StickDial from '../ui/StickDial.svelte';
  import { ALL_CONTROLS, CONTROLS, describeControl, isAxis, learn, type Control } from './mapping';
  import ResponseCurve from './ResponseCurve.svelte';

  let learning = $state.raw<{ control: Control; rest: Pad[] } | null>(null);
  const mapping = $derived(settings.value.gamepad);
  const pads = $derived(operator.pads);
  const stick = $derived(chooseStick(pads.map((pad) => padStick(pad, mapping))));

  function change(edit: Partial<GamepadSettings>): void {
    changeSettings({ gamepad: { ...mapping, ...edit } });
  }

  function inUse(control: Control): boolean {
    if (!isAxis(control)) return isPressed(pads, mapping[control]);
    return (control === 'speedAxis' ? stick.speed : stick.yawRate) !== 0;
  }

  $effect(() => {
    if (!learning) return;
    const { control, rest } = learning;
    const learned = pads.map((pad, i) => rest[i] && learn(mapping, control, rest[i], pad)).find(Boolean);
    if (learned || pads.length !== rest.length) learning = null;
    if (learned) change(learned);
  });
</script>

<Dialog title="Gamepad">
  {#if pads.length > 0}
    <Callout tone="good">{pads.map(({ id }) => id).join(', ')}. It cannot drive while this is open.</Callout>
  {:else if 'getGamepads' in navigator}
    <Callout tone="info">No gamepad found. Plug one in and press any of its buttons.</Callout>
  {:else}
    <Callout tone="warning">This browser offers gamepads only to a station on the same computer.</Callout>
  {/if}
  <div class="columns">
    <table>
      <tbody>
        {#each ALL_CONTROLS as control (control)}
          {@const { name, prompt } = CONTROLS[control]}
          {@const listening = learning?.control === control}
          <tr>
            <th scope="row">
              <span class="row">
                <span class="dot" data-tone={inUse(control) ? 'good' : null}></span>{name}
              </span>
            </th>
            <td>
              <button
                aria-pressed={listening}
                disabled={pads.length === 0}
                onclick={() => (learning = listening ? null : { control, rest: pads })}
              >
                <span class="unseen">Change {name}:</span>
                {listening ? `${prompt}…` : describeControl(mapping, control, pads[0]?.standard ?? true)}
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    <div class="stack">
      <div class="dials">
        <StickDial {stick} />
        <ResponseCurve {mapping} travel={pads[0]?.axes[mapping.speedAxis.index] ?? 0} />
      </div>
      <Slider
        label="Dead zone"
        value={mapping.deadZone}
        text={percent(mapping.deadZone)}
        max={0.5}
        step={0.01}
        onchange={(deadZone) => change({ deadZone })}
      />
      <Slider
        label="Curve"
        value={mapping.curve}
        text={mapping.curve === 1 ? 'linear' : fixed(mapping.curve, 1)}
        min={1}
        max={3}
        step={0.1}
        onchange={(curve) => change({ curve })}
      />
      <p class="caption">A steeper curve gives finer control at low speed.</p>
    </div>
  </div>
  {#snippet footer()}
    <span class="caption grow">
      To change a control, press its button here and then use it on the gamepad.
    </span>
    <button onclick={() => change(DEFAULT_SETTINGS.gamepad)}>Restore defaults</button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 1fr 13rem;
    gap: var(--space-4);
  }

  .dials {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: center;
    gap: var(--space-2);
    margin-block: var(--space-2);
  }

  td {
    width: 14.5rem;
  }

  td button {
    width: 100%;
  }
</style>
