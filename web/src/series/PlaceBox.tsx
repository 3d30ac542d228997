/** A box in which to type a place. */

import { useState } from "preact/hooks";
import { pickedPlace } from "../map/state";
import { errorText } from "../state/messages";
import { Icon } from "../ui/Icon";
import { Cancelled, call } from "../worker/client";
import "./series.css";

export function PlaceBox({ disabled }: { disabled: boolean }) {
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string>();

  async function submit(event: Event) {
    event.preventDefault();
    if (!text.trim()) return;
    try {
      pickedPlace.value = await call("parsePlace", { text });
    } catch (error) {
      if (!(error instanceof Cancelled)) setProblem(errorText(error));
    }
  }

  return (
    <form class="place-box" onSubmit={submit}>
      <Icon name="search" />
      <input
        type="text"
        aria-label="Place"
        aria-invalid={problem !== undefined}
        placeholder="Place, as 38.5N 97.2W"
        autocomplete="off"
        enterkeyhint="go"
        spellcheck={false}
        disabled={disabled}
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setProblem(undefined);
        }}
        onBlur={() => setProblem(undefined)}
      />
      {problem && (
        <p class="place-problem notice error" role="alert">
          {problem}
        </p>
      )}
    </form>
  );
}
