import { describeError } from '../../src-shared/errors';
import type { Notice } from '../../src-shared/protocol/events';

const MAX_SHOWN = 3;
const LIFE_MS: Record<Notice['level'], number> = { info: 5000, warning: 12_000, error: 20_000 };
const LIFE_WITH_ACTION_MS = 30_000;

export interface ShownNotice extends Notice {
  action?: { label: string; run(): void };
}

class Notices {
  shown = $state.raw<ShownNotice[]>([]);

  show(notice: ShownNotice): void {
    const others = this.shown.filter(({ text, action }) => action || text !== notice.text);
    this.shown = [...others, notice].slice(-MAX_SHOWN);
    setTimeout(() => this.dismiss(notice), notice.action ? LIFE_WITH_ACTION_MS : LIFE_MS[notice.level]);
  }

  fail(error: unknown): void {
    this.show({ level: 'error', text: describeError(error) });
  }

  dismiss(notice: ShownNotice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();
