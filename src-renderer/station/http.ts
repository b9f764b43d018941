import { ROUTES } from '../../src-shared/protocol/requests';

/** The full address of one of the station's routes, with this start's token. */
export function stationUrl(route: string): string {
  const url = new URL(route, location.href);
  url.searchParams.set('token', new URLSearchParams(location.search).get('token') ?? '');
  return url.href;
}

/** Hands a file to the station, and gives the id by which a request can name it. */
export async function upload(file: File, signal?: AbortSignal): Promise<string> {
  const url = `${stationUrl(ROUTES.uploads)}&name=${encodeURIComponent(file.name)}`;
  const response = await fetch(url, { method: 'POST', body: file, signal }).catch(() => {
    throw new Error(`${file.name} could not be read and sent to the station.`);
  });
  const answer = (await response.json().catch(() => ({}))) as { upload?: string; error?: string };
  if (answer.upload) return answer.upload;
  throw new Error(answer.error ?? `The station refused ${file.name} (status ${response.status}).`);
}
