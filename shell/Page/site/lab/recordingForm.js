/** @import { Cell, Upload } from "../../types.d.ts" */
import { attempt } from "../common/alert.js";
import { button, element, fileButton } from "../common/dom.js";
import { change, state } from "../common/state.js";
import { openLink } from "../scenario/settings.js";
import { recordsOf } from "../server/answers.js";
import { catalogue, upload } from "../server/api.js";
import { Job } from "../server/job.js";
import { ChoiceField, FlagField, labCommand } from "./flagFields.js";

const sheet = new ChoiceField("--sheet", "Sheet");
const timeColumn = new ChoiceField("--time-column", "Time");
const signalColumn = new ChoiceField("--signal-column", "Signal");
const textFields = [
    new FlagField("--time-unit", "Time unit", "as in file"),
    new FlagField("--sample-period", "Sample period", "as in file"),
    new FlagField("--run", "Run", "all"),
];

/** The flags that say how the recording is read. */
export const readingFields = [sheet, timeColumn, signalColumn, ...textFields];

/** @param {File} file */
export async function openRecording(file) {
    takeRecording(await upload(file));
}

/** Chooses a recording, and the columns to read from it. */
export class RecordingForm {
    job = new Job("reading");

    #name = element("p", { className: "file-name" });
    #reading = element(
        "div",
        { className: "form" },
        sheet.root,
        timeColumn.root,
        signalColumn.root,
        element("div", { className: "row" }, ...textFields.map((field) => field.root)),
    );

    root = element(
        "section",
        { className: "form" },
        element(
            "div",
            { className: "bar" },
            element("h2", {}, "Recording"),
            fileButton("Choose…", (file) => attempt(() => openRecording(file)), { ariaLabel: "Choose a recording" }),
            button("Example", () => attempt(openExample), {
                title: "Open the example pulse, and its link testbed.toml",
            }),
        ),
        this.#name,
        this.#reading,
    );

    render() {
        const { recording } = state.lab;
        this.job.want(labCommand("read", readingFields));
        this.#name.textContent = recording?.name ?? "Drop a file anywhere on this page.";
        this.#reading.hidden = recording === null;

        const choices = recordsOf(this.job.result?.answer);
        const sheets = choices.filter((row) => row.kind.text === "sheet");
        const columns = choices.filter((row) => row.kind.text === "column");
        sheet.root.hidden = sheets.length < 2;
        sheet.render([{ value: "", text: "automatic" }, ...sheets.map(optionOf)]);
        timeColumn.render([this.#automatic(columns, "time"), ...columns.map(optionOf)]);
        signalColumn.render([this.#automatic(columns, "signal"), ...columns.map(optionOf)]);
        textFields.forEach((field) => field.render());
    }

    /**
     * The choice that leaves a column to the reader. While it is chosen, it names the column that was read.
     * @param {Record<string, Cell>[]} columns
     * @param {"time" | "signal"} role
     */
    #automatic(columns, role) {
        const read = columns.find((column) => column.read_as.text === role);
        const isKnown = read && this.job.isCurrent && !state.lab.flags[`--${role}-column`];
        return { value: "", text: isKnown ? `automatic: ${read.name.text}` : "automatic" };
    }
}

/** @param {Record<string, Cell>} row */
function optionOf(row) {
    return { value: row.choice.text ?? "", text: row.name.text ?? "" };
}

/**
 * The results and the reading flags of the last recording do not apply to a new one.
 * @param {Upload} recording
 */
function takeRecording(recording) {
    change(() => {
        readingFields.forEach(({ flag }) => delete state.lab.flags[flag]);
        Object.assign(state.lab, { recording, started: { fit: null, decode: null }, zoom: null });
        state.view = "Lab";
    });
}

async function openExample() {
    const testbed = catalogue.links.findLast((link) => link.name === "testbed.toml");
    if (testbed !== undefined) {
        await openLink(testbed.name, testbed.command);
    }
    state.lab.task = "fit";
    state.lab.adjusted = [{ key: "flow.velocity", from: "2 cm/s", to: "1 m/s" }];
    takeRecording(catalogue.exampleRecording);
}
