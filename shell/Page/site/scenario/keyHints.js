/** @import { Violation } from "../../types.d.ts" */
import { button, element, rebuild } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { formatQuantity } from "../common/numbers.js";
import { withoutSetFlag } from "../server/answers.js";
import { pinned, present } from "./link.js";
import { describe } from "./settings.js";

/** A remedy has at most twelve digits, and must keep them all to be on the right side of its limit. */
const digitsOfRemedy = 13;

/**
 * What is wrong with a key: its invalid value, and the failed conditions that it can mend.
 * @param {string} key
 */
export function faultsOf(key) {
    const problems = present.keys.result?.answer.problems ?? [];
    const violations = present.evaluation.result?.answer.violations ?? [];
    return {
        problems: problems.filter((problem) => problem.key === key),
        violations: violations.filter((violation) => keysToMend(violation).includes(key)),
    };
}

/**
 * Shows a key's faults, why it has no effect, and its value in the pinned link.
 * @param {HTMLElement} list
 * @param {string} key
 * @param {string | null} whyUnused
 * @param {(text: string) => void} mend Sets the key to a remedy.
 */
export function showHints(list, key, whyUnused, mend) {
    const { problems, violations } = faultsOf(key);
    const pinnedText = pinnedTextOf(key);
    markStale(list, violations.length > 0 && !present.evaluation.isCurrent, present.evaluation.result);
    rebuild(list, [problems, violations, whyUnused, pinnedText], () => [
        ...problems.map(({ message }) => element("p", { className: "error" }, withoutSetFlag(message))),
        ...violations.map((violation) => violationHint(violation, key, mend)),
        whyUnused !== null && element("p", {}, `No effect, because ${whyUnused}.`),
        pinnedText !== null && element("p", {}, `Pinned: ${pinnedText}`),
    ]);
}

/**
 * A key's value in the pinned link, if it differs from the present one.
 * @param {string} key
 */
function pinnedTextOf(key) {
    const digits = 5;
    const text = pinned.textOf(key, digits);
    return pinned.keys.isCurrent && text !== present.textOf(key, digits) ? text : null;
}

/**
 * If no key can mend a condition alone, it is shown beside all that affect it.
 * @param {Violation} violation
 */
function keysToMend(violation) {
    return violation.remedies.length > 0 ? violation.remedies.map((remedy) => remedy.key) : violation.keys;
}

/**
 * @param {Violation} violation
 * @param {string} key
 * @param {(text: string) => void} mend
 */
function violationHint(violation, key, mend) {
    const statement = element(
        "span",
        { title: violation.message },
        `${violation.name} fails, margin ${violation.margin}`,
    );
    const remedy = violation.remedies.find((found) => found.key === key);
    const { scale } = describe(key);
    if (remedy === undefined || scale === null) {
        return element("p", { className: "violation" }, statement);
    }

    const text = formatQuantity(remedy.value, scale, digitsOfRemedy);
    const advice = `${remedy.raises ? "Raise" : "Lower"} to ${text}`;
    return element(
        "p",
        { className: "violation" },
        statement,
        button(advice, () => mend(text)),
    );
}
