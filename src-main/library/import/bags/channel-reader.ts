import { ros2humble } from '@foxglove/rosmsg-msgs-common';
import { MessageReader } from '@foxglove/rosmsg2-serialization';
import { InputError } from '../../../../src-shared/errors';
import { shortType } from '../../../link/roles';
import { decodeJson, parseDefinition, ros1Decoder, type Decode } from '../../ros/decode';
import { storedSchema, withDependencies, type Definition } from '../../ros/definitions';
import { listed } from '../wording';
import type { BagChannel } from './bag';

/** A .db3 from before Iron holds no usable definitions. The types that are read have not changed since Foxy. */
function standardRos2(type: string): Definition[] | null {
  return withDependencies(type, (name) =>
    Object.hasOwn(ros2humble, name) ? ros2humble[name as keyof typeof ros2humble] : undefined,
  );
}

/** The standard definition stands in for one that is absent, or that lacks a type it uses. */
function ros2Types(type: string, definition: string | null): Definition[] | null {
  try {
    return definition ? parseDefinition(definition, true) : standardRos2(type);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return standardRos2(type);
  }
}

/** Throws where the channel's messages cannot be read at all. */
export function channelReader({ type, encoding, definition }: BagChannel): Decode {
  if (encoding === 'json') return decodeJson;
  if (encoding === 'ros1') return ros1Decoder(definition || (storedSchema(shortType(type))?.text ?? ''));
  if (encoding !== 'cdr')
    throw new InputError(`its encoding is "${listed([encoding])}", not ros1, cdr or json`);
  const types = ros2Types(shortType(type), definition);
  if (!types) throw new InputError('the bag holds no usable definition of its type');
  const reader = new MessageReader(types);
  return (data) => reader.readMessage(data);
}
