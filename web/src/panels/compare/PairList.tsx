import { listSteps } from "../../list/keys";
import { fieldTitle, qualifiers } from "../../list/wording";
import { useCall } from "../../ui/useCall";
import { VirtualList } from "../../ui/VirtualList";
import type { Outcome, Pair } from "../methods";
import type { Paired } from "./useOutcomes";

const ROW_HEIGHT = 46;
/** Rows are described in runs of this many, so that scrolling seldom asks the worker. */
const RUN = 32;

interface Props {
  paired: Paired;
  outcomes: readonly Outcome[];
  /** The indices of the pairs to list. */
  listed: readonly number[];
  chosen: number;
  onChoose(index: number): void;
}

/** The pairs of fields, each with a word for how its two sides differ. */
export function PairList(props: Props) {
  const { listed, chosen, onChoose } = props;
  const at = listed.indexOf(chosen);

  function onKey(event: KeyboardEvent) {
    const steps = listSteps(event.key);
    const next = steps && listed[Math.max(0, Math.min(listed.length - 1, at + steps))];
    if (next === undefined) return;
    event.preventDefault();
    onChoose(next);
  }

  function onClick({ target }: MouseEvent) {
    const index = (target as Element).closest<HTMLElement>("[data-pair]")?.dataset.pair;
    if (index !== undefined) onChoose(Number(index));
  }

  if (listed.length === 0) return null;
  return (
    <VirtualList
      role="listbox"
      aria-label="Pairs"
      aria-activedescendant={at < 0 ? undefined : `pair-${chosen}`}
      tabIndex={0}
      count={listed.length}
      rowHeight={ROW_HEIGHT}
      reveal={at < 0 ? undefined : at}
      onKeyDown={onKey}
      onClick={onClick}
    >
      {(first, end) => <Rows {...props} first={first} end={end} />}
    </VirtualList>
  );
}

function Rows(props: Props & { first: number; end: number }) {
  const { paired, outcomes, listed, chosen, first, end } = props;
  const run = listed.slice(Math.floor(first / RUN) * RUN, Math.ceil(end / RUN) * RUN);
  const pairs = run.flatMap((index) => paired.pairs[index] ?? []);
  const described = useCall("describePairs", { a: paired.a, b: paired.b, pairs }).value;

  const rows = listed.slice(first, end).map((index, row) => {
    const pair = paired.pairs[index] as Pair;
    const info = described?.find(
      (known) => known.pair.a === pair.a && known.pair.b === pair.b,
    )?.info;
    const [tone, word] = status(pair, outcomes[index]);
    return (
      // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and points at its row.
      <div
        key={index}
        id={`pair-${index}`}
        class="pair-row"
        role="option"
        aria-selected={index === chosen}
        aria-posinset={first + row + 1}
        aria-setsize={listed.length}
        data-pair={index}
        title={info?.label}
      >
        <span class="pair-title truncate">{info && fieldTitle(info)}</span>
        <span class="truncate muted small">{info && qualifiers(info).join(" · ")}</span>
        <span class={`badge ${tone}`}>{word}</span>
      </div>
    );
  });
  return <>{rows}</>;
}

function status({ a, b }: Pair, outcome: Outcome | undefined): [tone: string, word: string] {
  if (a === null || b === null) return ["error", a === null ? "only in B" : "only in A"];
  if (!outcome) return ["", "…"];
  const { same, values } = outcome;
  if (same) return ["success", "identical"];
  if (!values) return ["warning", "not comparable"];
  const valuesDiffer = values.differing + values.missing_in_one > 0;
  return valuesDiffer ? ["warning", "values differ"] : ["note", "headers differ"];
}
