/** A quicker update would only flicker if its result faded meanwhile. */
const millisecondsUntilFading = 300;

/** @type {WeakMap<Element, { result: unknown, timer: number }>} */
const waiting = new WeakMap();

/**
 * Lets a result fade while it does not belong to the present inputs. The wait starts anew with each result, so results
 * that keep up with a moving slider stay bright. A delay in CSS would make the browser paint the element twice more.
 * @param {Element} shown
 * @param {boolean} isStale
 * @param {unknown} result Identifies what the element shows.
 */
export function markStale(shown, isStale, result) {
    const earlier = waiting.get(shown);
    if (isStale && earlier !== undefined && earlier.result === result) {
        return;
    }

    clearTimeout(earlier?.timer);
    shown.classList.toggle("stale", false);
    if (isStale) {
        const timer = setTimeout(() => shown.classList.add("stale"), millisecondsUntilFading);
        waiting.set(shown, { result, timer });
    } else {
        waiting.delete(shown);
    }
}
