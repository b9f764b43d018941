// What a client may send, in rosbridge's protocol.
import { z } from 'zod';

const id = z.union([z.string(), z.number()]).optional();
const name = z
  .string()
  .min(1)
  .transform((text) => (text.startsWith('/') ? text : `/${text}`));
const count = z.number().min(0).default(0);

const subscribeSchema = z.object({
  op: z.literal('subscribe'),
  id,
  topic: name,
  type: z.string().optional(),
  /** The least time between messages, in milliseconds. */
  throttle_rate: count,
  queue_length: count,
  fragment_size: z.number().min(1).nullish(),
  compression: z.string().default('none'),
});

const requestSchema = z.discriminatedUnion('op', [
  subscribeSchema,
  z.object({ op: z.literal('unsubscribe'), id, topic: name }),
  z.object({ op: z.literal('advertise'), topic: name, type: z.string(), latch: z.boolean().default(false) }),
  z.object({ op: z.literal('publish'), topic: name, msg: z.looseObject({}).default({}) }),
  z.object({ op: z.literal('call_service'), id, service: name, args: z.unknown().optional() }),
]);

export type Request = z.infer<typeof requestSchema>;
export type Subscribe = z.infer<typeof subscribeSchema>;

/** Null for anything else: the real bridge logs the error on the robot, and tells the client nothing. */
export function parseRequest(text: string): Request | null {
  try {
    return requestSchema.parse(JSON.parse(text));
  } catch {
    return null;
  }
}
