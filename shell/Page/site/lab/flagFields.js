/** @import { Command } from "../../types.d.ts" */
import { attempt } from "../common/alert.js";
import { element, fileButton, labelled, showOptions, showText, textInput } from "../common/dom.js";
import { change, state } from "../common/state.js";
import { upload } from "../server/api.js";

/** The input of one flag of the lab's commands. A flag that is left empty is not given. */
export class FlagField {
    #input;

    /**
     * @param {string} flag
     * @param {string} label
     * @param {string} placeholder
     */
    constructor(flag, label, placeholder) {
        this.flag = flag;
        this.#input = textInput((text) => setFlag(flag, text), { placeholder, title: flag });

        /** @type {HTMLElement} */
        this.root = labelled(label, this.#input);
    }

    render() {
        showText(this.#input, state.lab.flags[this.flag] ?? "");
    }
}

/** A flag that takes digits, or a file that holds them. */
export class SymbolsField extends FlagField {
    /**
     * @param {string} flag
     * @param {string} label
     * @param {string} placeholder
     */
    constructor(flag, label, placeholder) {
        super(flag, label, placeholder);
        const choose = (/** @type {File} */ file) =>
            attempt(async () => {
                state.lab.flagFiles[flag] = await upload(file);
                setFlag(flag, state.lab.flagFiles[flag].name);
            });
        const browse = fileButton("File…", choose, { ariaLabel: `File for: ${label}` });
        this.root = element("div", { className: "row" }, this.root, browse);
    }
}

/** A flag whose value is chosen from a list. */
export class ChoiceField {
    #select = element("select");

    /**
     * @param {string} flag
     * @param {string} label
     */
    constructor(flag, label) {
        this.flag = flag;
        this.#select.onchange = () => setFlag(flag, this.#select.value);
        this.root = labelled(label, this.#select);
    }

    /** @param {{ value: string, text: string }[]} options */
    render(options) {
        const chosen = state.lab.flags[this.flag] ?? "";
        const isListed = options.some(({ value }) => value === chosen);
        showOptions(this.#select, isListed ? options : [...options, { value: chosen, text: chosen }], chosen);
    }
}

/**
 * A command on the lab's recording. It is null while there is none.
 * @param {string} name
 * @param {{ flag: string }[]} fields
 * @param {string[]} [otherArguments]
 * @returns {Command | null}
 */
export function labCommand(name, fields, otherArguments = []) {
    const { recording, flags, flagFiles } = state.lab;
    if (recording === null) {
        return null;
    }

    const given = fields.map(({ flag }) => flag).filter((flag) => flags[flag]);
    const uploads = [...given.filter((flag) => flag in flagFiles).map((flag) => flagFiles[flag]), recording];
    return {
        name,
        arguments: ["--data", recording.name, ...given.flatMap((flag) => [flag, flags[flag]]), ...otherArguments],
        files: Object.fromEntries(uploads.map((file) => [file.name, file.id])),
    };
}

/**
 * @param {string} flag
 * @param {string} text
 */
function setFlag(flag, text) {
    change(() => {
        state.lab.flags[flag] = text;

        // The flag may change the recording's times.
        state.lab.zoom = null;
    });
}
