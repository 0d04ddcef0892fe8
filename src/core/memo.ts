/** Caches the latest result for each owner, for as long as the owner lives. It is made anew when `inputs` change. */
export class LastResults<Owner extends object, Result> {
  private readonly results = new WeakMap<Owner, { readonly key: string; readonly result: Result }>();

  get(owner: Owner, inputs: unknown, make: () => Result): Result {
    const [last, key] = [this.results.get(owner), JSON.stringify(inputs)];
    const result = last?.key === key ? last.result : make();
    this.results.set(owner, { key, result });
    return result;
  }
}
