/** @import { KeyRange, KeyScale } from "../../types.d.ts" */
import { element, labelled, showOptions, showText, textInput } from "../common/dom.js";
import { clamp, formatQuantity } from "../common/numbers.js";
import { state } from "../common/state.js";
import { catalogue } from "../server/api.js";
import { present } from "./link.js";
import { describe, modelHas } from "./settings.js";

/** Even steps from 0 to 1 would be too coarse for a fraction below this, such as a detector's efficiency. */
const smallFraction = 0.05;

/**
 * The values from a factor below a value to that factor above it. A fraction gets its whole range, in even steps.
 * @param {number | null} value
 * @param {KeyScale} scale
 * @param {number} factor
 */
export function spanAround(value, scale, factor) {
    const isFraction = scale.minimum === 0 && scale.maximum === 1;
    const needsLogarithm = value !== null && value > 0 && value < smallFraction;
    if (isFraction && !needsLogarithm) {
        return { from: 0, to: 1, isLogarithmic: false };
    }
    const centre = value !== null && value > 0 ? value : scale.typical;
    const allowed = (/** @type {number} */ end) => clamp(end, scale.minimum, scale.maximum);
    return { from: allowed(centre / factor), to: allowed(centre * factor), isLogarithmic: true };
}

/**
 * A range around a key's present value.
 * @param {string} key A key that takes numbers.
 * @param {number} factor
 */
export function rangeAround(key, factor) {
    const { scale } = describe(key);
    if (scale === null) {
        throw new Error(`${key} takes no range`);
    }
    const digits = 2;
    const { from, to, isLogarithmic } = spanAround(present.numberOf(key), scale, factor);
    return { key, from: formatQuantity(from, scale, digits), to: formatQuantity(to, scale, digits), isLogarithmic };
}

/** The keys that take a range and have an effect on the present link. */
export function rangedKeys() {
    return catalogue.keys
        .filter((key) => key.scale !== null && modelHas(state.settings, key))
        .filter((key) => present.whyUnused(key.key) === null)
        .map((key) => key.key);
}

/** The inputs for a key and the two ends of its range. */
export class RangeInputs {
    #key = element("select");
    #from;
    #to;

    /**
     * @param {string} label
     * @param {(key: string) => void} onKey Gets an empty name if the user chooses no key.
     * @param {(ends: Partial<KeyRange>) => void} onEnds
     */
    constructor(label, onKey, onEnds) {
        this.#key.onchange = () => onKey(this.#key.value);
        this.#from = textInput((from) => onEnds({ from }), { ariaLabel: `${label}, from` });
        this.#to = textInput((to) => onEnds({ to }), { ariaLabel: `${label}, to` });
        this.keyField = labelled(label, this.#key);
        this.endFields = [labelled("From", this.#from), labelled("To", this.#to)];
    }

    /**
     * @param {KeyRange | undefined} range
     * @param {string | null} noKey The text of the choice of no key, if there is that choice.
     */
    render(range, noKey) {
        const keys = new Set([...rangedKeys(), ...(range ? [range.key] : [])]);
        const options = [...keys].map((key) => ({ value: key, text: key }));
        showOptions(this.#key, noKey === null ? options : [{ value: "", text: noKey }, ...options], range?.key ?? "");
        showText(this.#from, range?.from ?? "");
        showText(this.#to, range?.to ?? "");
        for (const field of this.endFields) {
            field.hidden = range === undefined;
        }
    }
}
