<script lang="ts">
  import { newestFirst } from '../station/library';
  import { station } from '../station/station.svelte';
  import { clock } from '../text/format';
  import Select from '../ui/Select.svelte';
  import { canEditRoute, route, scenarioRoute } from './route';

  /** Older tracks are reached from the Recordings view. */
  const MOST_TRACKS = 20;
  /** No recording's id has a space. */
  const SCENARIO = 'the scenario';

  const tracks = $derived([
    ...(scenarioRoute().length > 0 ? [[SCENARIO, 'The scenario’s route'] as const] : []),
    ...newestFirst(station.library.recordings)
      .slice(0, MOST_TRACKS)
      .map(({ id, name, seconds }) => [id, `${name} (${clock(seconds)})`] as const),
  ]);

  function reuse(id: string): void {
    if (id === SCENARIO) route.value = scenarioRoute();
    else void station.act('routeFromRecording', { id });
  }
</script>

<Select
  label="Reuse a track"
  options={[['', 'Reuse a track…'], ...tracks]}
  value=""
  disabled={tracks.length === 0 || !canEditRoute()}
  onchange={reuse}
/>
