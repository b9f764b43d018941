<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';

  interface Props {
    label: string;
    accept?: string;
    multiple?: boolean;
    onpick: (files: File[]) => void;
  }
  const { label, accept, multiple, onpick }: Props = $props();

  let input: HTMLInputElement;

  function picked(): void {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again would raise no event.
    input.value = '';
    if (files.length > 0) onpick(files);
  }
</script>

<button onclick={() => input.click()}><Upload />{label}</button>
<input bind:this={input} type="file" hidden {accept} {multiple} onchange={picked} />
