<script lang="ts">
  interface Props {
    label: string;
    options: (readonly [value: string, name: string])[];
    /** The choice on show is always this one: a choice that was not taken up falls back to it. */
    value: string;
    disabled?: boolean;
    onchange: (value: string) => void;
  }
  const { label, options, value, disabled, onchange }: Props = $props();

  function choose({ currentTarget: select }: { currentTarget: HTMLSelectElement }): void {
    const chosen = select.value;
    select.value = value;
    // While the list has the focus, letters pick from it instead of driving.
    if (!select.form) select.blur();
    onchange(chosen);
  }
</script>

<select class="grow" aria-label={label} {value} {disabled} onchange={choose}>
  {#each options as [option, name] (option)}<option value={option}>{name}</option>{/each}
</select>
