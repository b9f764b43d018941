/** Whether letters pressed now would be typed, or would pick from a list. */
export function takesLetters(target: EventTarget | null): boolean {
  return takesText(target) || (target instanceof Element && target.closest('select') !== null);
}

export function takesText(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && !['range', 'file'].includes(target.type);
}

export function isSlider(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && target.type === 'range';
}
