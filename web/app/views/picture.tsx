// A PNG that a worker has drawn.

import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";

import type { Bytes } from "../engine/messages.ts";

export function Picture({ png, description }: { png: Bytes; description: string }): JSX.Element {
  const address = useMemo(() => URL.createObjectURL(new Blob([png], { type: "image/png" })), [png]);
  useEffect(() => () => URL.revokeObjectURL(address), [address]);
  return <img src={address} alt={description} />;
}
