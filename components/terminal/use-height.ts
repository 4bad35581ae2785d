import { useCallback, useState, type RefCallback } from "react";

/** An element's height in pixels, and the ref that measures it. */
export function useHeight(): [height: number, measure: RefCallback<HTMLElement>] {
  const [height, setHeight] = useState(0);
  const measure = useCallback<RefCallback<HTMLElement>>((element) => {
    if (!element) return;
    const observer = new ResizeObserver(() => setHeight(element.clientHeight));
    setHeight(element.clientHeight);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [height, measure];
}
