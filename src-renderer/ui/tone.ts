/** The values of `data-tone`, which base.css colours. */
export type Tone = 'good' | 'info' | 'warning' | 'error';
