import { Button } from "../ui/Button";

interface Props<T> {
  label: string;
  choices: readonly { value: T; text: string }[];
  value: T;
  onChange(value: T): void;
}

/** A row of buttons of which one is pressed. */
export function Switch<T>({ label, choices, value, onChange }: Props<T>) {
  return (
    <fieldset class="panel-switch" aria-label={label}>
      {choices.map((choice) => (
        <Button
          key={String(choice.value)}
          kind="quiet"
          aria-pressed={choice.value === value}
          onClick={() => onChange(choice.value)}
        >
          {choice.text}
        </Button>
      ))}
    </fieldset>
  );
}
