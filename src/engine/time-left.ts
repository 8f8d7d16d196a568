// How long a job has left, from its pace so far. Without a steady pace there is no estimate.

interface Mark {
  seconds: number;
  fraction: number;
}

const LEAST_SECONDS = 2;
/** The greatest ratio between the pace of the earlier and the later half that counts as steady. */
const STEADY = 1.5;

const paceBetween = (from: Mark, to: Mark): number => (to.fraction - from.fraction) / (to.seconds - from.seconds);

export class TimeLeft {
  /** They begin with the first work done, since the time to start up says nothing of the rest. */
  private readonly marks: Mark[] = [];

  /** In seconds. */
  estimate(now: Mark): number | undefined {
    const { marks } = this;
    if (now.fraction === 0) return undefined;
    if (now.seconds > 1.02 * (marks.at(-1)?.seconds ?? 0)) marks.push(now);
    const [first = now] = marks;
    const middle = marks.findLast(({ seconds }) => seconds <= (first.seconds + now.seconds) / 2);
    if (!middle || middle === first || now.seconds - first.seconds < LEAST_SECONDS) return undefined;
    const change = paceBetween(middle, now) / paceBetween(first, middle);
    return change < STEADY && change > 1 / STEADY ? (1 - now.fraction) / paceBetween(first, now) : undefined;
  }
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 360_000 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.round(seconds / 86_400)} days`;
}
