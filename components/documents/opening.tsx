"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect } from "react";
import { useApi } from "../api/client";
import { useCan } from "../shell/session";

/** Put where a document is on the screen. For its client, it records the receipt in the dispatch log. */
export function Opening({ id }: { id: number }) {
  const isClient = useCan("client.portal");
  const { mutate } = useMutation(useApi().documents.recordOpening.mutationOptions());
  useEffect(() => {
    if (isClient) mutate({ id });
  }, [isClient, id, mutate]);
  return null;
}
