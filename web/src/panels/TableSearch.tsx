import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../ui/Button";
import { formatCount, formatUnit, plural } from "../ui/format";
import { Empty, Notice } from "../ui/Notice";
import { useCall } from "../ui/useCall";
import type { Hit } from "./methods";
import "./panels.css";

const PAGE = 100;
const EXAMPLES = ["2/3/218", "SOILW", "cloud top pressure", "130/228", "smops 4.0", "4.5"];

/** Looks a code, an abbreviation or words up in every table. It needs no file. */
export function TableSearch() {
  const input = useRef<HTMLInputElement>(null);
  const [{ query, most }, setRequest] = useState({ query: "", most: PAGE });
  const found = useCall("lookup", query.trim() ? { query, most } : null);
  // The dialog opens after this, and then gives the focus to what is marked so.
  useLayoutEffect(() => input.current?.setAttribute("autofocus", ""), []);

  function tryExample(example: string) {
    setRequest({ query: example, most: PAGE });
    input.current?.focus();
  }

  return (
    <div class="table-search">
      <div class="row">
        <input
          ref={input}
          type="search"
          class="grow"
          aria-label="Code, abbreviation or words"
          placeholder="Code, abbreviation or words"
          autocapitalize="off"
          spellcheck={false}
          value={query}
          onInput={({ currentTarget }) => setRequest({ query: currentTarget.value, most: PAGE })}
        />
        <span class="muted small" role="status">
          {found.value && plural(found.value.total, "row")}
        </span>
      </div>
      {found.error && <Notice tone="error">{found.error}</Notice>}
      {found.value?.total ? (
        <section key={query} class="table-search-hits" aria-label="Results" tabIndex={0}>
          <Hits hits={found.value.hits} />
          {found.value.total > most && (
            <Button onClick={() => setRequest({ query, most: most + PAGE })}>
              Show more ({formatCount(found.value.total - most)} left)
            </Button>
          )}
        </section>
      ) : (
        <Empty title={found.value ? "No table has that" : "What does this code mean?"}>
          <p>
            Search WMO's GRIB tables, and those of NCEP, ECMWF, DWD, EUMETSAT, NASA, MRMS, NDFD and
            SMOPS. Drop a table of your own on the page to add it. Try:
          </p>
          <div class="table-search-examples">
            {EXAMPLES.map((example) => (
              <Button key={example} onClick={() => tryExample(example)}>
                {example}
              </Button>
            ))}
          </div>
        </Empty>
      )}
    </div>
  );
}

function Hits({ hits }: { hits: readonly Hit[] }) {
  return (
    <table class="table">
      <thead>
        <tr>
          <th>Code</th>
          <th>Abbreviation</th>
          <th>Name</th>
          <th>Unit</th>
          <th>Table</th>
        </tr>
      </thead>
      <tbody>
        {hits.map(({ code, short_name, name, unit, table, deprecated }, index) => (
          <tr key={index}>
            <td class="mono">{code}</td>
            <td class="mono">{short_name}</td>
            <td>
              {name} {deprecated && <span class="badge">deprecated</span>}
            </td>
            <td>{unit && formatUnit(unit)}</td>
            <td class="muted small">{table}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
