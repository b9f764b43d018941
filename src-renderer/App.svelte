<script lang="ts">
  import DriveView from './drive/DriveView.svelte';
  import TerrainsDialog from './drive/TerrainsDialog.svelte';
  import GamepadDialog from './gamepad/GamepadDialog.svelte';
  import ModelsView from './models/ModelsView.svelte';
  import DropZone from './recordings/DropZone.svelte';
  import ImportDialog from './recordings/ImportDialog.svelte';
  import RecordingsView from './recordings/RecordingsView.svelte';
  import RobotView from './robot/RobotView.svelte';
  import Bar from './shell/Bar.svelte';
  import { navigation } from './shell/navigation.svelte';
  import Rail from './shell/Rail.svelte';
  import ShortcutSheet from './shell/ShortcutSheet.svelte';
  import Toasts from './shell/Toasts.svelte';
  import { station } from './station/station.svelte';
  import { theme } from './ui/theme.svelte';

  const VIEWS = { drive: DriveView, recordings: RecordingsView, models: ModelsView, robot: RobotView };
  const DIALOGS = {
    shortcuts: ShortcutSheet,
    gamepad: GamepadDialog,
    terrains: TerrainsDialog,
    import: ImportDialog,
  };

  const View = $derived(VIEWS[navigation.view]);
  const Dialog = $derived(navigation.dialog && DIALOGS[navigation.dialog]);

  $effect.pre(() => theme.apply());
</script>

<div class="window">
  <Rail />
  <Bar />
  <!-- A dialog covers only the view, so that the bar and its stop button always stay live. -->
  <main>
    <div class="view" class:lost={station.contact === 'lost'} inert={Dialog !== null}>
      {#if station.state}<View />{/if}
    </div>
    {#if Dialog}<Dialog />{/if}
    <DropZone />
    <Toasts />
  </main>
</div>

<style>
  .window {
    display: grid;
    grid-template: auto minmax(0, 1fr) / auto 1fr;
    height: 100dvh;
  }

  main {
    position: relative;
  }

  .view {
    height: 100%;
    isolation: isolate;
  }

  .lost {
    filter: grayscale(1);
  }
</style>
