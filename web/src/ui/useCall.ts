import { useEffect, useState } from "preact/hooks";
import { revision } from "../state/files";
import { errorText } from "../state/messages";
import { call, type MethodName, type Reply, type Request } from "../worker/client";

export interface CallState<T> {
  /** The latest answer. While `loading` it is that of the request before, so views don't flicker. */
  value: T | undefined;
  error: string | undefined;
  loading: boolean;
}

/**
 * The answer of a worker method. It is asked again when the request's JSON or the open files
 * change, and the call before is cancelled. A `null` request asks nothing.
 */
export function useCall<M extends MethodName>(
  method: M,
  request: Request<M> | null,
  label?: string,
): CallState<Reply<M>> {
  const key = request === null ? null : JSON.stringify([method, request, revision.value]);
  const [answer, setAnswer] = useState<{ key: string; value?: Reply<M>; error?: string }>();

  useEffect(() => {
    if (key === null) return setAnswer(undefined);
    const controller = new AbortController();
    call(method, request as Request<M>, { signal: controller.signal, label }).then(
      (value) => controller.signal.aborted || setAnswer({ key, value }),
      (error) => controller.signal.aborted || setAnswer({ key, error: errorText(error) }),
    );
    return () => controller.abort();
  }, [key]);

  if (key === null) return { value: undefined, error: undefined, loading: false };
  const loading = answer?.key !== key;
  return { value: answer?.value, error: loading ? undefined : answer?.error, loading };
}
