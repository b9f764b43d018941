/** The line that the desktop app prints once its window shows. Until then `surefoot` can fall back on the browser. */
export const STARTED = 'Surefoot is open';
