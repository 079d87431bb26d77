import { useEffect, useState } from "preact/hooks";

declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): unknown;
  setState(state: unknown): void;
};

export const vscodeApi = acquireVsCodeApi();

/** Hands each message from the extension to `receive`, and then says that the page is ready for them. */
export function useMessages<ToPage>(receive: (message: ToPage) => void): void {
  const [latest] = useState({ receive });
  latest.receive = receive;
  useEffect(() => {
    const listener = (event: MessageEvent<ToPage>): void => latest.receive(event.data);
    window.addEventListener("message", listener);
    vscodeApi.postMessage({ type: "ready" });
    return () => window.removeEventListener("message", listener);
  }, [latest]);
}
