// A PNG that a worker has drawn.

import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";

export function Picture({ content, description }: { content: Blob; description: string }): JSX.Element {
  const address = useMemo(() => URL.createObjectURL(content), [content]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return <img src={address} alt={description} />;
}
