import { setFlagsFromString } from 'node:v8';

/**
 * V8 counts passing buffers against the growth that it allows a small heap, so a stream of clouds sets off
 * about two full collections a second, each of which pauses the tick. More room lets quick ones free them first.
 */
export function makeRoomForLargeMessages(): void {
  setFlagsFromString('--heap-growing-percent=300');
}
