<script lang="ts">
  interface Props {
    label: string;
    /** The name for assistive technology, where the label leans on a heading. */
    name?: string;
    value: number;
    /** The value as it is shown. */
    text: string;
    min?: number;
    max?: number;
    step?: number;
    disabled?: boolean;
    onchange: (value: number) => void;
  }
  const { label, name, value, text, min = 0, max = 1, step = 0.05, disabled, onchange }: Props = $props();
</script>

<label>
  <span class="caption">{label}</span>
  <span class="number">{text}</span>
  <input
    type="range"
    aria-label={name ?? label}
    aria-valuetext={text}
    {min}
    {max}
    {step}
    {value}
    {disabled}
    oninput={({ currentTarget }) => onchange(currentTarget.valueAsNumber)}
  />
</label>

<style>
  label {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: baseline;
    line-height: 1.2;
  }

  input {
    grid-column: 1 / -1;
  }
</style>
