/** Takes a listener, and returns a function that removes it. */
export type Subscribe<T = void> = (listener: (value: T) => void) => () => void;

export class Signal<T = void> {
  private listeners: readonly ((value: T) => void)[] = [];

  readonly subscribe: Subscribe<T> = (listener) => {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  };

  emit(value: T): void {
    for (const listener of this.listeners) listener(value);
  }
}
