import type { ComponentChildren } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { errorText } from "../state/messages";
import { Button } from "./Button";
import { Empty } from "./Notice";

/** Keeps a failure inside its pane. */
export function Boundary({ children }: { children: ComponentChildren }) {
  const [error, reset] = useErrorBoundary(console.error);
  if (!error) return <>{children}</>;
  return (
    <Empty title="This view failed">
      <p>{errorText(error)}</p>
      <Button onClick={reset}>Try again</Button>
    </Empty>
  );
}
