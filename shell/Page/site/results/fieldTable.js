/** @import { Answer, AnswerField } from "../../types.d.ts" */
import { element } from "../common/dom.js";

/** A longer value, such as a message, stands below its label. */
const longestBesideLabel = 30;

/**
 * A field's value with its unit, as the command line's table has it.
 * @param {AnswerField} field
 */
export function textOfField(field) {
    return field.value.text === null ? "none" : `${field.value.text} ${field.unit}`.trim();
}

/**
 * A table of fields for each of their sections.
 * @param {AnswerField[]} fields
 */
export function fieldTables(fields) {
    const sections = [...new Set(fields.map((field) => field.section))];
    return sections.map((section) => {
        const shown = fields.filter((field) => field.section === section && !isStandardError(field));
        const rows = shown.map((field) => fieldRow(field, standardErrorOf(field, fields)));
        return element("table", { className: "fields" }, element("caption", {}, section), ...rows);
    });
}

/**
 * @param {string} caption
 * @param {Answer} answer
 */
export function rowTable(caption, answer) {
    const isCut = answer.rows.length < answer.rowCount;
    const extent = isCut ? `: the first ${answer.rows.length} of ${answer.rowCount}. The CSV has all` : "";
    const header = element("tr", {}, ...answer.columns.map((name) => element("th", { scope: "col" }, name)));
    const rows = answer.rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell.text))));
    return element("table", { className: "rows" }, element("caption", {}, caption + extent), header, ...rows);
}

/** @param {AnswerField} field */
function isStandardError(field) {
    return field.label.trim() === "standard error";
}

/**
 * @param {AnswerField} field
 * @param {AnswerField[]} all
 */
function standardErrorOf(field, all) {
    return all.find((other) => other.name === `${field.name}_error` && isStandardError(other))?.value.text ?? null;
}

/**
 * @param {AnswerField} field
 * @param {string | null} error
 */
function fieldRow(field, error) {
    const value = error === null ? field.value : { ...field.value, text: `${field.value.text} ± ${error}` };
    const text = textOfField({ ...field, value });
    const label = element("th", { scope: "row", title: field.name }, field.label);
    const row = element("tr", {}, label);
    if (text.length > longestBesideLabel) {
        label.colSpan = 2;
        label.append(element("div", { className: "value long", tabIndex: 0 }, text));
    } else {
        row.append(element("td", { className: "value" }, text));
    }
    row.dataset.field = field.name;
    return row;
}
