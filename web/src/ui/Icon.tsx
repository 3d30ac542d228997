/** Strokes on a 16-unit square. */
const PATHS = {
  check: "M3 8.5l3.2 3.2L13 4.8",
  close: "M4 4l8 8M12 4l-8 8",
  copy: "M5.5 5.5h8v8h-8zM3 10.5h-.5v-8h8V3",
  down: "M4 6l4 4 4-4",
  download: "M8 2.5v8M4.5 7.2L8 10.7l3.5-3.5M2.5 13.5h11",
  error: "M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  file: "M3.5 1.8h5.7l3.3 3.3v9.1h-9zM9 2v3.3h3.3",
  filter: "M2 4h12M4.5 8h7M6.8 12h2.4",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  folder: "M1.8 3.2h4.4l1.5 1.8h6.5v8H1.8z",
  left: "M10 4L6 8l4 4",
  list: "M5.5 4h8M5.5 8h8M5.5 12h8M2.5 4h.01M2.5 8h.01M2.5 12h.01",
  lock: "M3.5 7h9v7h-9zM5.3 7V4.7a2.7 2.7 0 015.4 0V7",
  minus: "M3 8h10",
  note: "M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM8 7.4v3.6M8 5.1v.01",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  play: "M5 3l8 5-8 5z",
  plus: "M3 8h10M8 3v10",
  right: "M6 4l4 4-4 4",
  search: "M7 2.3a4.7 4.7 0 100 9.4 4.7 4.7 0 000-9.4zM10.5 10.5l3.3 3.3",
  theme: "M13.7 9.6A6 6 0 016.4 2.3a6 6 0 107.3 7.3z",
  up: "M4 10l4-4 4 4",
  upload: "M8 11V2.8M4.5 6L8 2.5 11.5 6M2.5 10.5v3h11v-3",
  warning: "M8 2.2l6.4 11.3H1.6zM8 6.6v3M8 11.5v.01",
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
