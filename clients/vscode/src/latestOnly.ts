/** Runs one call at a time; of those that come meanwhile, only the last is run. */
export function latestOnly<Argument = void>(job: (argument: Argument) => Promise<void>): (argument: Argument) => void {
  let waiting: [Argument] | undefined;
  let running = false;
  const drain = () => {
    if (running || !waiting) return;
    const [argument] = waiting;
    [waiting, running] = [undefined, true];
    void job(argument).finally(() => {
      running = false;
      drain();
    });
  };
  return (argument) => {
    waiting = [argument];
    drain();
  };
}
