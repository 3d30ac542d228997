import type { Signal } from "@preact/signals";
import { Button } from "../ui/Button";
import { formatTime } from "../ui/format";
import { Icon } from "../ui/Icon";
import { Popover } from "../ui/Popover";
import { useCall } from "../ui/useCall";
import { FILTER_ID } from "./keys";
import { descending, level, SORTS, sort, stepField, time, words } from "./query";

/** A menu of more is of no use, and slow to open; words still find the rest. */
const MOST_CHOICES = 2000;

export function Filters({ file }: { file: number }) {
  return (
    <div class="filters">
      <div class="filter-box">
        <Icon name="search" />
        <input
          id={FILTER_ID}
          type="search"
          aria-label="Filter the fields"
          placeholder="Filter by name, level or time"
          autocomplete="off"
          spellcheck={false}
          value={words.value}
          onInput={({ currentTarget }) => {
            words.value = currentTarget.value;
          }}
          onKeyDown={(event) => {
            const steps = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
            if (!steps) return;
            event.preventDefault();
            void stepField(steps);
          }}
        />
      </div>
      <Popover icon="filter" iconOnly label="Level, time and order">
        {() => <Choices file={file} />}
      </Popover>
      {(level.value || time.value) && (
        <div class="filter-chips">
          <Chip choice={level} />
          <Chip choice={time} />
        </div>
      )}
    </div>
  );
}

function Chip({ choice }: { choice: Signal<string | null> }) {
  if (!choice.value) return null;
  const text = formatTime(choice.value);
  return (
    <Button
      class="chip"
      aria-label={`Stop filtering by ${text}`}
      onClick={() => {
        choice.value = null;
      }}
    >
      <span class="truncate">{text}</span>
      <Icon name="close" />
    </Button>
  );
}

function Choices({ file }: { file: number }) {
  const { value } = useCall("listChoices", { file }, "Gathering levels and times");
  return (
    <div class="filter-choices">
      <Menu name="Level" choice={level} options={value?.levels ?? []} />
      <Menu name="Time" choice={time} options={value?.times ?? []} />
      <label>
        <span class="muted">Sort by</span>
        <select
          value={sort.value}
          onChange={({ currentTarget }) => {
            sort.value = currentTarget.value as keyof typeof SORTS;
          }}
        >
          {Object.entries(SORTS).map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      </label>
      <label>
        <span class="muted">Reverse</span>
        <input
          type="checkbox"
          checked={descending.value}
          onChange={({ currentTarget }) => {
            descending.value = currentTarget.checked;
          }}
        />
      </label>
    </div>
  );
}

function Menu(props: { name: string; choice: Signal<string | null>; options: string[] }) {
  const { name, choice, options } = props;
  return (
    <label>
      <span class="muted">{name}</span>
      <select
        value={choice.value ?? ""}
        onChange={({ currentTarget }) => {
          choice.value = currentTarget.value || null;
        }}
      >
        <option value="">Any</option>
        {options.slice(0, MOST_CHOICES).map((option) => (
          <option key={option} value={option}>
            {formatTime(option)}
          </option>
        ))}
      </select>
    </label>
  );
}
