/** @import { KeyScale } from "../../types.d.ts" */

const numberAndUnit = /^([-+]?[\d.,]*\d[.,]?(?:e[-+]?\d+)?)\s*(.*)$/i;

/**
 * Writes a number as the command line does, such as 0.05 or 1.3e-5.
 * @param {number} value
 * @param {number} digits
 */
export function formatNumber(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    const readsWellPlain = size === 0 || (size >= 1e-3 && size < 1e5);
    return readsWellPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/**
 * Writes a power of ten, which may lie far below the smallest number.
 * @param {number} exponent
 */
export function formatPower(exponent) {
    const digits = 3;
    if (exponent > -300) {
        return formatNumber(10 ** exponent, digits);
    }
    const whole = Math.floor(exponent);
    return `${formatNumber(10 ** (exponent - whole), digits)}e${whole}`;
}

/**
 * The largest of a key's units in which a value is at least 1. The typical value decides for 0.
 * @param {number} value
 * @param {KeyScale} scale
 */
export function unitFor(value, scale) {
    const roundingSlack = 1 + 1e-9;
    const magnitude = value > 0 ? value : scale.typical;
    return scale.units.findLast((unit) => unit.size <= magnitude * roundingSlack) ?? scale.units[0];
}

/**
 * Writes a value in SI units as text with a handy unit, such as "1.6 mm".
 * @param {number} value
 * @param {KeyScale} scale
 * @param {number} digits
 */
export function formatQuantity(value, scale, digits) {
    const unit = unitFor(value, scale);
    const number = scale.isWhole ? Math.round(value) : value / unit.size;
    return `${formatNumber(number, digits)} ${unit.name}`.trim();
}

/**
 * Parts a text such as "5 ms" into its number and its unit. A word is left whole, and has no unit.
 * @param {string} text
 */
export function splitQuantity(text) {
    const parts = numberAndUnit.exec(text);
    return { isNumber: parts !== null, number: parts?.[1] ?? text, unit: parts?.[2] ?? "" };
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
    return Math.min(Math.max(value, least), most);
}
