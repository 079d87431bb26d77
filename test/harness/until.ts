const TIMEOUT = 15_000;

/** Repeats `check` until it stops throwing, and returns its result. When time is up, its error stands. */
export async function eventually<T>(check: () => T | PromiseLike<T>, timeout = TIMEOUT): Promise<T> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}

/** Waits for `read` to give something truthy, and returns it. `what` completes "Timed out waiting for". */
export function until<T>(
  read: () => T | PromiseLike<T>,
  what = String(read),
  timeout = TIMEOUT,
): Promise<NonNullable<T>> {
  return eventually(async () => {
    const value = await read();
    if (!value) throw new Error(`Timed out waiting for ${what}`);
    return value;
  }, timeout);
}
