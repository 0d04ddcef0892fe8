import { useState } from "preact/hooks";
import { cancelJob, jobs, type Message, messages } from "../state/jobs.js";
import { Button, IconButton } from "./controls.js";

export function JobBars() {
  return (
    <div class="jobs">
      {jobs.value.map(({ title, progress }) => (
        <div class="job" key={title}>
          <strong role="status">{title}</strong>
          <span class="muted">{progress.stage}</span>
          <progress aria-label={title} value={progress.fraction} />
          <Button class="quiet" onClick={() => cancelJob(title)}>
            Cancel
          </Button>
        </div>
      ))}
    </div>
  );
}

/** With `inDialog`, only the messages that came after the dialog was opened. */
export function Messages({ inDialog = false }) {
  const [earlier] = useState(inDialog ? messages.peek() : []);
  const ofKind = (kind: Message["kind"]) => messages.value.filter((one) => one.kind === kind && !earlier.includes(one));
  const [notices, routine] = [ofKind("notice"), ofKind("routine")];
  const paragraphs = (list: readonly Message[]) =>
    list.map((message) => (
      <p key={message.text}>
        {message.text}
        {message.offer && (
          <Button onClick={() => [message.offer?.accept(), dismiss([message])()]}>{message.offer.label}</Button>
        )}
      </p>
    ));
  const dismiss = (gone: readonly Message[]) => () => {
    messages.value = messages.value.filter((message) => !gone.includes(message));
  };
  return (
    <div class="messages">
      {ofKind("error").map((error) => (
        <div class="message error" role="alert" key={error.text}>
          <p>{error.text}</p>
          <IconButton icon="close" label="Dismiss" onClick={dismiss([error])} />
        </div>
      ))}
      {notices.length + routine.length > 0 && (
        <div class="message" role="status">
          <div>
            {paragraphs(notices)}
            {routine.length > 1 ? (
              <details>
                <summary>{routine.length} notes on how the files were read</summary>
                {paragraphs(routine)}
              </details>
            ) : (
              paragraphs(routine)
            )}
          </div>
          <IconButton icon="close" label="Dismiss" onClick={dismiss([...notices, ...routine])} />
        </div>
      )}
    </div>
  );
}
