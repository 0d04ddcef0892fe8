import { formatCount } from "../../src/core/format.js";
import { cancelJob, jobs, type Message, messages } from "../state/jobs.js";
import { IconButton } from "./controls.js";

/** More notices than this are folded away. */
const MOST_NOTICES = 3;

export function JobBars() {
  return (
    <div class="jobs">
      {jobs.value.map(({ title, progress }) => (
        <div class="job" key={title}>
          <strong role="status">{title}</strong>
          <span class="muted">{progress.stage}</span>
          <progress aria-label={title} value={progress.fraction} />
          <button type="button" class="quiet" onClick={() => cancelJob(title)}>
            Cancel
          </button>
        </div>
      ))}
    </div>
  );
}

export function Messages({ errorsOnly = false }) {
  const errors = messages.value.filter((message) => message.isError);
  const notices = errorsOnly ? [] : messages.value.filter((message) => !message.isError);
  const list = notices.map(({ text }) => <p key={text}>{text}</p>);
  const dismiss = (gone: readonly Message[]) => () => {
    messages.value = messages.value.filter((message) => !gone.includes(message));
  };
  return (
    <div class="messages">
      {errors.map((error) => (
        <div class="message error" role="alert" key={error.text}>
          <p>{error.text}</p>
          <IconButton icon="close" label="Dismiss" onClick={dismiss([error])} />
        </div>
      ))}
      {notices.length > 0 && (
        <div class="message" role="status">
          {notices.length > MOST_NOTICES ? (
            <details>
              <summary>{formatCount(notices.length, "note")} on these files</summary>
              {list}
            </details>
          ) : (
            <div>{list}</div>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss(notices)} />
        </div>
      )}
    </div>
  );
}
