/** @import { KeyDescription, KeyScale } from "../../types.d.ts" */
import { button, element, newId, showOptions, showText, textInput } from "../common/dom.js";
import { splitQuantity, unitFor } from "../common/numbers.js";
import { state } from "../common/state.js";
import { faultsOf, showHints } from "./keyHints.js";
import { present } from "./link.js";
import { modelHas, resetKey, setKeys } from "./settings.js";
import { Slider } from "./slider.js";

const shownDigits = 5;

/** The row of one key: its name, its value, and what is wrong with it. */
export class KeyControl {
    #editor;
    #reset;
    #hints;

    /** @param {KeyDescription} key */
    constructor(key) {
        const id = newId();
        this.key = key;
        this.#editor = key.scale === null ? new WordEditor(key) : new NumberEditor(key, key.scale);
        this.#hints = element("div", { className: "hints", id: newId() });
        this.#editor.control.id = id;
        this.#editor.control.setAttribute("aria-describedby", this.#hints.id);

        const resetLabel = `Reset ${key.key}`;
        const reset = () => this.#changeByButton(() => resetKey(key.key));
        this.#reset = button("↺", reset, { className: "reset", ariaLabel: resetLabel, title: resetLabel });

        const name = element("label", { htmlFor: id }, key.key);
        this.root = element(
            "div",
            { className: "key" },
            element("div", { className: "key-name", title: key.help }, name, element("span", {}, key.description)),
            element("div", { className: "key-value" }, ...this.#editor.parts, this.#reset),
            this.#hints,
        );
    }

    render() {
        const name = this.key.key;
        const needsOtherModel = !modelHas(state.settings, this.key);
        this.#editor.render(needsOtherModel);
        this.#editor.control.ariaInvalid = String(faultsOf(name).problems.length > 0);
        this.#reset.disabled = state.settings[name] === state.origin?.settings[name];
        const whyUnused = needsOtherModel ? 'model is "paper"' : present.whyUnused(name);
        showHints(this.#hints, name, whyUnused, (text) => this.#changeByButton(() => setKeys({ [name]: text })));
    }

    /**
     * The buttons of this row vanish once they have done their job, so the focus moves to the value.
     * @param {() => void} changeKey
     */
    #changeByButton(changeKey) {
        this.#editor.control.focus();
        changeKey();
    }
}

/** Chooses among a key's words. */
class WordEditor {
    control = element("select");
    parts = [this.control];
    #key;

    /** @param {KeyDescription} key */
    constructor(key) {
        this.#key = key;
        this.control.onchange = () => setKeys({ [key.key]: this.control.value });
    }

    /** @param {boolean} isDisabled */
    render(isDisabled) {
        const { key, words } = this.#key;
        const chosen = words.find((word) => word === state.settings[key]) ?? present.textOf(key);
        const options = words.map((word) => ({ value: word, text: word }));
        showOptions(this.control, options, chosen);
        this.control.disabled = isDisabled;
    }
}

/** Sets a number by a slider or by typing. A typed number without a unit is in the unit that is shown. */
class NumberEditor {
    #name;
    #scale;
    #slider;
    #unit = element("span", { className: "unit" });

    /**
     * @param {KeyDescription} key
     * @param {KeyScale} scale
     */
    constructor(key, scale) {
        this.#name = key.key;
        this.#scale = scale;
        this.#slider = new Slider(`${key.key}, slider`, scale, (text) => setKeys({ [key.key]: text }));
        this.control = textInput((text) => setKeys({ [key.key]: this.#withUnit(text) }), { title: key.help });

        /** @type {HTMLElement[]} */
        this.parts = [this.#slider.input, this.control, this.#unit];
        if (key.words.length > 0) {
            const words = key.words.map((value) => element("option", { value }));
            const suggestions = element("datalist", { id: newId() }, ...words);
            this.control.setAttribute("list", suggestions.id);
            this.parts.push(suggestions);
        }
    }

    /** @param {boolean} isDisabled */
    render(isDisabled) {
        const value = present.numberOf(this.#name);
        const { isNumber, number, unit } = this.#shownParts();
        showText(this.control, number);
        this.#unit.textContent = isNumber ? unit : unitFor(value ?? 0, this.#scale).name;
        this.#slider.input.ariaValueText = `${number} ${unit}`.trim();
        this.#slider.show(state.settings[this.#name], value);
        this.control.disabled = isDisabled;
        this.#slider.input.disabled = isDisabled;
    }

    /**
     * A setting is shown as it was written, unless it lacks a unit or has too many digits. An invalid one stays whole
     * in its input, so that a wrong unit can be corrected.
     */
    #shownParts() {
        const setting = state.settings[this.#name];
        const computed = splitQuantity(present.textOf(this.#name, shownDigits));
        if (setting === undefined) {
            return computed;
        }
        if (faultsOf(this.#name).problems.length > 0) {
            return { isNumber: false, number: setting, unit: "" };
        }

        const written = splitQuantity(setting);
        const lacksUnit = written.unit === "" && this.#scale.units[0].name !== "";
        const isLong = written.number.length > 2 * shownDigits;
        return written.isNumber && (lacksUnit || isLong) ? computed : written;
    }

    /** @param {string} text */
    #withUnit(text) {
        const { isNumber, unit } = splitQuantity(text);
        return isNumber && unit === "" ? `${text} ${this.#unit.textContent}`.trim() : text;
    }
}
