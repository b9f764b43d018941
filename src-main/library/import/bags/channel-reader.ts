import { ros2humble } from '@foxglove/rosmsg-msgs-common';
import { MessageReader } from '@foxglove/rosmsg2-serialization';
import { InputError } from '../../../../src-shared/errors';
import { shortType } from '../../../link/roles';
import { decodeJson, parseDefinition, ros1Decoder, type Decode } from '../../ros/decode';
import { storedSchema, withDependencies, type Definition } from '../../ros/definitions';
import { listed } from '../wording';
import type { BagChannel } from './bag';

/** A .db3 from before Iron holds no definitions. The types that are read have not changed since Foxy. */
function standardRos2(type: string): Definition[] | null {
  return withDependencies(type, (name) =>
    Object.hasOwn(ros2humble, name) ? ros2humble[name as keyof typeof ros2humble] : undefined,
  );
}

/** Throws where the channel's messages cannot be read at all. */
export function channelReader({ type, encoding, definition }: BagChannel): Decode {
  if (encoding === 'json') return decodeJson;
  if (encoding === 'ros1') return ros1Decoder(definition || (storedSchema(shortType(type))?.text ?? ''));
  if (encoding !== 'cdr')
    throw new InputError(`its encoding is "${listed([encoding])}", not ros1, cdr or json`);
  const types = definition ? parseDefinition(definition, true) : standardRos2(shortType(type));
  if (!types) throw new InputError('the bag holds no definition of its type');
  const reader = new MessageReader(types);
  return (data) => reader.readMessage(data);
}
