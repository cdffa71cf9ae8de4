/** @import { KeyScale } from "../../types.d.ts" */
import { element } from "../common/dom.js";
import { clamp, formatQuantity } from "../common/numbers.js";
import { spanAround } from "./ranges.js";

const steps = 200;
const factorEachWay = 20;
const digits = 3;

/** A slider over a part of a key's range, which spans many decades. That part moves on when the thumb is left at an end. */
export class Slider {
    #scale;
    #span;

    /**
     * The setting that the thumb stands for, if the thumb has made it. A rounded value must not move it back.
     * @type {string | undefined}
     */
    #ownSetting;

    /**
     * @param {string} label
     * @param {KeyScale} scale
     * @param {(text: string) => void} onMove
     */
    constructor(label, scale, onMove) {
        this.#scale = scale;
        this.#span = spanAround(null, scale, factorEachWay);
        this.input = element("input", { type: "range", min: "0", max: String(steps), ariaLabel: label });
        this.input.oninput = () => {
            this.#ownSetting = formatQuantity(this.#value, scale, digits);
            onMove(this.#ownSetting);
        };
        this.input.onchange = () => {
            if ([0, steps].includes(this.input.valueAsNumber)) {
                this.#centreOn(this.#value);
            }
        };
    }

    /**
     * @param {string | undefined} setting The key's value as text, if it is set.
     * @param {number | null} value The same in SI units, or null for a word.
     */
    show(setting, value) {
        if (setting === undefined || setting !== this.#ownSetting) {
            this.#ownSetting = undefined;
            this.#centreOn(value);
        }
    }

    get #value() {
        const { from, to, isLogarithmic } = this.#span;
        const fraction = this.input.valueAsNumber / steps;
        return isLogarithmic ? from * (to / from) ** fraction : from + (to - from) * fraction;
    }

    /** @param {number | null} value */
    #centreOn(value) {
        this.#span = spanAround(value, this.#scale, factorEachWay);
        const { from, to, isLogarithmic } = this.#span;
        const inside = clamp(value ?? from, from, to);
        const fraction = isLogarithmic ? Math.log(inside / from) / Math.log(to / from) : (inside - from) / (to - from);
        this.input.valueAsNumber = Math.round(fraction * steps);
    }
}
