import type { OffsetSettings } from '../../src-shared/settings';
import { changeSettings, settings } from '../station/settings';

export function changeOffsets(change: Partial<OffsetSettings>): void {
  changeSettings({ offsets: { ...settings.value.offsets, ...change } });
}
