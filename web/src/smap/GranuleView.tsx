import type { ViewProps } from "../slots";
import type { OpenFile } from "../state/files";
import { selectField, viewId } from "../state/selection";
import { Button } from "../ui/Button";
import { Facts } from "../ui/Facts";
import { formatNumber, plural } from "../ui/format";
import { Empty } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import type { Card, Source } from "./methods";
import { Verdict } from "./Verdict";

/** What a granule is, how good its producer says it is, and what it was made from. */
export function GranuleView({ file }: ViewProps) {
  const { value: card, error } = useCall("smapCard", { file: file.id });
  if (error) return <Empty title="The summary cannot be shown">{error}</Empty>;
  if (!card) return null;
  return (
    <section class="pane" aria-label="Granule" tabIndex={0}>
      <div class="granule">
        <section class="card stack">
          <h3>{card.title}</h3>
          <Conformance file={file} />
          <Facts facts={card.facts} />
          {card.summary && <p class="muted small">{card.summary}</p>}
        </section>
        <div class="stack">
          <Quality card={card} />
          <Derived card={card} file={file.id} />
          {card.sources.length > 0 && (
            <section class="card stack">
              <h3>Made from</h3>
              {card.sources.map((source) => (
                <SourceProduct key={source.name} source={source} />
              ))}
            </section>
          )}
        </div>
      </div>
    </section>
  );
}

function Conformance({ file }: { file: OpenFile }) {
  const faults = file.findings.filter(({ severity }) => severity !== "note");
  const count = faults.reduce((sum, finding) => sum + finding.count, 0);
  const sound =
    file.checked === "values"
      ? "Its headers and values meet the specification."
      : "Its headers meet the specification. Its values are not checked yet.";
  const isDamaged = faults.some(({ severity }) => severity === "error");
  return (
    <Verdict
      tone={count === 0 ? "success" : isDamaged ? "error" : "warning"}
      action={<Button onClick={() => showView("findings")}>See the findings</Button>}
    >
      {count === 0 ? sound : `It departs from the specification in ${plural(count, "way")}.`}
    </Verdict>
  );
}

function showView(id: string) {
  viewId.value = id;
}

function percent(value: number | null) {
  return value === null ? "not given" : `${formatNumber(value, 4)} %`;
}

function Quality({ card }: { card: Card }) {
  if (card.quality.length === 0) return null;
  return (
    <section class="card stack">
      <h3>Quality, as the producer states it</h3>
      <table class="table">
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col" class="number">
              Land without a value
            </th>
            <th scope="col" class="number">
              Values in range
            </th>
          </tr>
        </thead>
        <tbody>
          {card.quality.map(({ scope, missing_percent, in_range_percent }) => (
            <tr key={scope}>
              <td>{scope}</td>
              <td class="number">{percent(missing_percent)}</td>
              <td class="number">{percent(in_range_percent)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Derived({ card, file }: { card: Card; file: number }) {
  const wantsConstants = card.collection === "gph" && !card.constants_file;
  if (card.derived.length === 0 && !wantsConstants) return null;
  async function draw(id: string) {
    await selectField(file, id);
    showView("map");
  }
  return (
    <section class="card stack">
      <h3>Derived maps</h3>
      {wantsConstants ? (
        <p class="muted">
          Open the lmc granule (SMAP_L4_SM_lmc_…) too, and wetness can be shown as volumetric soil
          moisture.
        </p>
      ) : (
        <div class="granule-derived">
          {card.derived.map(({ id, name, description }) => (
            <button key={id} type="button" title={description} onClick={() => draw(id)}>
              {name}
            </button>
          ))}
        </div>
      )}
    </section>
  );
}

function SourceProduct({ source }: { source: Source }) {
  const { name, description, files, versions, dois } = source;
  return (
    <div class="granule-source">
      <p>
        <strong>{name}</strong> <span class="muted">{[...versions, ...dois].join(" · ")}</span>
      </p>
      {description && <p class="muted small">{description}</p>}
      {files.length > 0 && (
        <details>
          <summary>{plural(files.length, "file")}</summary>
          <ul>
            {files.map((path) => (
              <li key={path}>{path}</li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}
