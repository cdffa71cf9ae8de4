/** @import { Answer, KeyRange } from "../../types.d.ts" */
import { attempt } from "../common/alert.js";
import { button, element } from "../common/dom.js";
import { change, state } from "../common/state.js";
import { fieldTables } from "../results/fieldTable.js";
import { rangeAround, RangeInputs } from "../scenario/ranges.js";
import { openScenarioFile, setFlags } from "../scenario/settings.js";
import { fileOf } from "../server/api.js";
import { saveFileOf } from "../server/downloads.js";
import { Job } from "../server/job.js";
import { FlagField, labCommand, SymbolsField } from "./flagFields.js";
import { readingFields } from "./recordingForm.js";

const factorEachWay = 4;

/** Fits the present link to the recording. */
export class FitTask {
    label = "Fit";
    title = "Fitted model and residuals";
    job = new Job("fit");

    /** @type {RangeInputs[]} */
    #ranges = [];

    #rangeRows = element("div", { className: "form" });
    #fields = [
        new SymbolsField("--send", "Symbols sent", "one pulse"),
        new FlagField("--until", "Use samples until", "the end"),
    ];
    #allowsViolations = element("input", { type: "checkbox" });

    form = element(
        "div",
        { className: "form" },
        this.#rangeRows,
        ...this.#fields.map((field) => field.root),
        element("label", { className: "check" }, this.#allowsViolations, "Go on where a condition fails"),
    );

    actions = [
        button("Take the fitted link over", () => attempt(() => this.#takeOver()), { className: "primary" }),
        button("Save fitted scenario", () => saveFileOf(this.job.heldId, "toml", "fitted.toml")),
    ];

    constructor() {
        this.#allowsViolations.onchange = () =>
            change(() => (state.lab.allowsViolations = this.#allowsViolations.checked));
    }

    command() {
        const { adjusted, allowsViolations } = state.lab;
        return labCommand(
            "fit",
            [...readingFields, ...this.#fields],
            [
                ...setFlags(state.settings),
                ...adjusted.flatMap(({ key, from, to }) => ["--adjust", `${key}=${from}:${to}`]),
                ...(allowsViolations ? ["--allow-violations"] : []),
                "--plot",
                "fit.svg",
            ],
        );
    }

    render() {
        const { adjusted, allowsViolations } = state.lab;

        // The row after the last key offers a further one.
        while (this.#ranges.length <= adjusted.length) {
            this.#addRow(this.#ranges.length);
        }
        for (const [index, inputs] of this.#ranges.entries()) {
            inputs.render(adjusted.at(index), index < adjusted.length ? "remove this key" : "add a key");
            inputs.keyField.hidden = index > adjusted.length;
        }
        this.#fields.forEach((field) => field.render());
        this.#allowsViolations.checked = allowsViolations;
    }

    /** @param {Answer} answer */
    tablesOf(answer) {
        return fieldTables(answer.fields);
    }

    /** @param {number} index */
    #addRow(index) {
        const choose = (/** @type {string} */ key) =>
            change(() => state.lab.adjusted.splice(index, 1, ...(key === "" ? [] : [rangeAround(key, factorEachWay)])));
        const edit = (/** @type {Partial<KeyRange>} */ ends) =>
            change(() => Object.assign(state.lab.adjusted[index], ends));
        const inputs = new RangeInputs(`Key ${index + 1} to fit`, choose, edit);
        this.#ranges.push(inputs);
        this.#rangeRows.append(inputs.keyField, element("div", { className: "row" }, ...inputs.endFields));
    }

    async #takeOver() {
        const id = this.job.heldId;
        if (id !== null) {
            await openScenarioFile(new File([await fileOf(id, "json")], "fitted.json"));
            change(() => (state.view = "Link"));
        }
    }
}
