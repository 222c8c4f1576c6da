/**
 * Count the items of `list` that pass `predicate`, by binary search. These items must form a prefix
 * of `list`.
 */
export function findPartitionPoint<Item>(
  list: readonly Item[],
  predicate: (item: Item) => boolean
): number {
  return binarySearch(0, list.length + 1, (count) => {
    const item = list[count - 1]
    return item !== undefined && predicate(item)
  })
}

/**
 * Find the integer nearest to `failing` that passes `predicate`. `predicate` must be true for
 * `passing` and false for `failing`.
 */
export function binarySearch(
  passing: number,
  failing: number,
  predicate: (value: number) => boolean
): number {
  while (Math.abs(failing - passing) > 1) {
    const middle = (passing + failing) >> 1
    if (predicate(middle)) passing = middle
    else failing = middle
  }
  return passing
}

/**
 * Like `binarySearch`, but faster if the result is near `hint`. Doubles the step from `hint` until
 * the result is bracketed.
 */
export function exponentialSearch(
  hint: number,
  passing: number,
  failing: number,
  predicate: (value: number) => boolean,
  firstStep = 4
): number {
  for (let step = firstStep, next = hint; passing < next && next < failing; step *= 2) {
    if (predicate(next)) passing = next
    else failing = next
    next += next === passing ? step : -step
  }
  return binarySearch(passing, failing, predicate)
}
