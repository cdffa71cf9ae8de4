/** @import { Answer } from "../../types.d.ts" */
import { button, element } from "../common/dom.js";
import { fieldTables, rowTable } from "../results/fieldTable.js";
import { saveFileOf } from "../server/downloads.js";
import { Job } from "../server/job.js";
import { ChoiceField, FlagField, labCommand, SymbolsField } from "./flagFields.js";
import { readingFields } from "./recordingForm.js";

const levelOptions = [
    { value: "", text: "2" },
    { value: "4", text: "4" },
    { value: "8", text: "8" },
];

/** The files that a decoded message can have, and the text of the button that saves each. */
const messageFiles = [
    { name: "message-output", text: "Save message", fileName: "message" },
    { name: "message-output.partial", text: "Save incomplete message", fileName: "message.partial" },
];

/** Reads the message in the recording, or its symbols after a pilot. */
export class DecodeTask {
    label = "Decode";
    title = "Recording and decisions";
    job = new Job("decode");

    #interval = new FlagField("--interval", "Symbol interval", "such as 5 s");
    #levels = new ChoiceField("--levels", "Levels");
    #rawFields = [
        new SymbolsField("--pilot", "Pilot", "none: find frames"),
        new FlagField("--symbols", "Number of symbols, with the pilot", "as many as were sent"),
        new SymbolsField("--sent", "All symbols, to count errors", "unknown"),
    ];

    form = element(
        "div",
        { className: "form" },
        element("div", { className: "row" }, this.#interval.root, this.#levels.root),
        ...this.#rawFields.map((field) => field.root),
    );

    actions = messageFiles.map(({ name, text, fileName }) =>
        button(text, () => saveFileOf(this.job.heldId, name, fileName)),
    );

    command() {
        const fields = [...readingFields, this.#interval, this.#levels, ...this.#rawFields];
        return labCommand("decode", fields, ["--plot", "decode.svg"]);
    }

    render() {
        this.#interval.render();
        this.#levels.render(levelOptions);
        this.#rawFields.forEach((field) => field.render());
        for (const [index, { name }] of messageFiles.entries()) {
            this.actions[index].hidden = !this.job.result?.answer.files.includes(name);
        }
    }

    /**
     * The rows of raw symbols are in the plot, so only those of frames get a table.
     * @param {Answer} answer
     */
    tablesOf(answer) {
        const hasFrames = answer.columns.includes("frame") && answer.rowCount > 0;
        return [...fieldTables(answer.fields), ...(hasFrames ? [rowTable("Frames", answer)] : [])];
    }
}
