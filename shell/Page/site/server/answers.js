/** @import { Answer, Cell } from "../../types.d.ts" */

/**
 * @param {Answer | null | undefined} answer
 * @param {string} name
 */
export function fieldOf(answer, name) {
    return answer?.fields.find((field) => field.name === name);
}

/**
 * The rows of an answer, each with its cells by the names of their columns.
 * @param {Answer | null | undefined} answer
 * @returns {Record<string, Cell>[]}
 */
export function recordsOf(answer) {
    return answer?.rows.map((row) => Object.fromEntries(answer.columns.map((name, i) => [name, row[i]]))) ?? [];
}

/**
 * A problem's message without the flag that the page used to set its key, which the user has not typed.
 * @param {string} message
 */
export function withoutSetFlag(message) {
    return message.replace(/^--set: /, "");
}
