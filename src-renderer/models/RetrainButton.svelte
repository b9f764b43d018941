<script lang="ts">
  import Zap from '@lucide/svelte/icons/zap';
  import { station } from '../station/station.svelte';
  import { retrain } from './models';
</script>

<button class="primary" disabled={!station.canStartJob} onclick={() => retrain(true)}>
  <Zap />Retrain and deploy
</button>
