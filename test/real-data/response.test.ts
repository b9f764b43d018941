import { expect, it } from 'vitest';
import { evaluateResponse } from '../../src-main/learning/response/evaluate';
import { fitResponse } from '../../src-main/learning/response/fit';
import { DRIVE_LOGS, splitRun } from '../support/drive-logs';
import { describeRealData, realData } from '../support/real-data';

function heldOutYaw(name) {
  const { fitted, heldOut } = splitRun(DRIVE_LOGS[name](realData('drive', name)));
  const response = fitResponse([fitted], { terrains: 1, history: 5, lambda2: 0.1 });
  return { table: fitted.table, ...evaluateResponse(response, [heldOut]).yawRate };
}

/** Actual ÷ sent by least squares, over the frames whose command has stood for this many ticks. */
function plainRatio({ columns: { sentYawRate: sent, actualYawRate: actual } }, heldTicks) {
  const frames = [...sent.keys()].filter(
    (i) => sent[i] === sent[i - heldTicks] && Number.isFinite(actual[i]),
  );
  return (
    frames.reduce((sum, i) => sum + sent[i] * actual[i], 0) / frames.reduce((sum, i) => sum + sent[i] ** 2, 0)
  );
}

describeRealData('the response model on real logs', () => {
  it('finds how little a Husky turns on wet grass', () => {
    const { table, gain, rmsBefore, rmsAfter } = heldOutYaw('husky_wetgrass_raw.csv');
    // The ratio over all frames includes the lag after each step, so it is lower than the steady one.
    expect(plainRatio(table, 0)).toBeCloseTo(0.31, 1);
    expect(Math.abs(gain - plainRatio(table, 30))).toBeLessThan(0.02);
    expect(rmsBefore).toBeCloseTo(0.51, 1);
    expect(rmsAfter).toBeLessThan(0.3 * rmsBefore);
  });

  it.each(['husky_tile_deflated_windows.csv', 'warthog_ice_windows.csv'])(
    'explains the yaw error in %s',
    (name) => {
      const { rmsBefore, rmsAfter } = heldOutYaw(name);
      expect(rmsAfter).toBeLessThan(0.3 * rmsBefore);
    },
  );
});
