import { z } from 'zod';
import { now } from '../../runtime/clock';
import { stamp } from '../messages';
import type { Dialect } from './dialect';
import type { Graph } from './graph';

/** Answers with the response's values. What it throws reaches the client as a failed call. */
export type Service = (args: unknown) => unknown;

const ROS2_DISTRIBUTION = 'jazzy';

export function rosapiServices(graph: Graph, dialect: Dialect, others: string[]): Map<string, Service> {
  const services = new Map<string, Service>();
  services.set('/rosapi/topics', () => ({
    topics: graph.topics().map(([topic]) => topic),
    types: graph.topics().map(([, type]) => dialect.listed(type)),
  }));
  services.set('/rosapi/topic_type', (args) => {
    const type = graph.typeOf(z.object({ topic: z.string() }).parse(args).topic);
    return { type: type ? dialect.listed(type) : '' };
  });
  services.set('/rosapi/topics_for_type', (args) => {
    const wanted = z.object({ type: z.string() }).parse(args).type;
    return {
      topics: graph.topics().flatMap(([topic, type]) => (dialect.listed(type) === wanted ? [topic] : [])),
    };
  });
  services.set('/rosapi/services', () => ({ services: [...services.keys(), ...others] }));
  services.set('/rosapi/get_time', () => dialect.translate({ time: stamp(now()) }));
  if (dialect.version === 2) {
    services.set('/rosapi/get_ros_version', () => ({ version: 2, distro: ROS2_DISTRIBUTION }));
  }
  return services;
}
