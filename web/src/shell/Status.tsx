import { useEffect, useState } from "preact/hooks";
import { files } from "../state/files";
import { dismiss, messages } from "../state/messages";
import { listingFraction, stopListing } from "../state/opening";
import { Button } from "../ui/Button";
import { formatCount } from "../ui/format";
import { Icon } from "../ui/Icon";
import { type Job, jobs } from "../worker/client";

/** Quick work ends before its progress would have been noticed. */
const APPEAR_AFTER_MS = 250;

/** Slow work with its Cancel button, and messages, floating at the foot of the page. */
export function Status() {
  const listing = listingJob();
  return (
    <section class="status" aria-label="Status" aria-live="polite">
      {messages.value.map((message) => (
        <div key={message.text} class={`toast ${message.tone}`}>
          <Icon name={message.tone} />
          <p>{message.text}</p>
          <Button kind="quiet" icon="close" label="Dismiss" onClick={() => dismiss(message)} />
        </div>
      ))}
      {listing && <Progress job={listing} />}
      {Array.from(jobs.value, ([id, job]) => (
        <Progress key={id} job={job} />
      ))}
    </section>
  );
}

function listingJob(): Job | undefined {
  const left = files.value.filter(({ status }) => status === "waiting" || status === "listing");
  const file = left.find(({ status }) => status === "listing") ?? left[0];
  if (!file) return undefined;
  const more = left.length > 1 ? ` and ${formatCount(left.length - 1)} more` : "";
  const fraction = listingFraction.value || undefined;
  return { label: `Reading ${file.name}${more}`, fraction, cancel: stopListing };
}

function Progress({ job }: { job: Job }) {
  const [isDue, setDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setDue(true), APPEAR_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isDue) return null;
  return (
    <div class="toast">
      <div class="job">
        <span class="job-label">{job.label}</span>
        {job.fraction === undefined ? (
          <progress aria-label={job.label} />
        ) : (
          <progress aria-label={job.label} value={job.fraction} />
        )}
      </div>
      <Button onClick={job.cancel}>Cancel</Button>
    </div>
  );
}
