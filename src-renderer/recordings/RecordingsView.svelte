<script lang="ts">
  import Film from '@lucide/svelte/icons/film';
  import type { RecordingSummary } from '../../src-shared/protocol/recordings';
  import { navigation } from '../shell/navigation.svelte';
  import { newestFirst } from '../station/library';
  import { station } from '../station/station.svelte';
  import { counted } from '../text/format';
  import Empty from '../ui/Empty.svelte';
  import FileButton from '../ui/FileButton.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import Section from '../ui/Section.svelte';
  import VirtualList from '../ui/VirtualList.svelte';
  import Coverage from './Coverage.svelte';
  import { importer } from './importer.svelte';
  import LibraryProblems from './LibraryProblems.svelte';
  import RecordingRow from './RecordingRow.svelte';
  import ReplayPage from './replay/ReplayPage.svelte';
  import SamplesButton from './SamplesButton.svelte';

  let search = $state('');
  const recordings = $derived(newestFirst(station.library.recordings));
  const found = $derived(search.trim() === '' ? recordings : recordings.filter(matches));
  const chosen = $derived(recordings.find(({ id }) => id === navigation.recording) ?? recordings.at(0));

  function matches({ name, kind, labels }: RecordingSummary): boolean {
    const has = (text: string): boolean => text.toLowerCase().includes(search.trim().toLowerCase());
    return has(name) || has(kind) || labels.some(({ terrain }) => has(terrain));
  }
</script>

{#snippet row(recording: RecordingSummary)}
  <RecordingRow {recording} current={recording === chosen} />
{/snippet}

<div class="split">
  <div class="side">
    <Section title="Recordings">
      {#snippet aside()}
        <FileButton label="Import" multiple onpick={(files) => importer.offer(files)} />
      {/snippet}
      <Coverage />
      <JobProgress />
      <LibraryProblems />
      {#if recordings.length > 0}
        <input
          type="search"
          aria-label="Search"
          placeholder="Search {counted(recordings.length, 'recording')}"
          bind:value={search}
        />
        {#if found.length === 0}<p class="caption">No name, kind or terrain matches.</p>{/if}
      {/if}
    </Section>
    <VirtualList label="Recordings" items={found} {row} />
  </div>
  {#if chosen}
    <ReplayPage recording={chosen} />
  {:else}
    <Empty
      Icon={Film}
      title="No recordings yet"
      text="Record a demonstration in the Drive view, or drop ROS bags, MCAP or CSV files anywhere on this window."
    >
      <button class="primary" onclick={() => navigation.show('drive')}>Start driving</button>
      <SamplesButton />
    </Empty>
  {/if}
</div>
