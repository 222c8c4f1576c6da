/**
 * Distribute `budget` among items of the given `sizes`. The largest items are capped at a common
 * size, and an item that needs no truncation gets `Infinity`. If `areIntegers` is true, the results
 * are integers and the remainder is assigned to the first capped items. For example, the sizes
 * `[4, 20, 30]` and a budget of 25 yield `[Infinity, 11, 10]`.
 */
export function distributeBudget(
  sizes: readonly number[],
  budget: number,
  areIntegers: boolean
): number[] {
  let remainingBudget = areIntegers ? Math.floor(budget) : budget
  let remainingCount = sizes.length

  for (const size of Float64Array.from(sizes).sort()) {
    if (size * remainingCount > remainingBudget) break
    remainingBudget -= size
    remainingCount--
  }

  if (remainingCount === 0) return sizes.map(() => Infinity)
  const maxSize = areIntegers
    ? Math.floor(remainingBudget / remainingCount)
    : remainingBudget / remainingCount
  let remainder = areIntegers ? remainingBudget - maxSize * remainingCount : 0
  return sizes.map((size) => (size <= maxSize ? Infinity : maxSize + (remainder-- >= 1 ? 1 : 0)))
}
