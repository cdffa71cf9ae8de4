/** @typedef {Node | string | null | false} Child */

/**
 * Makes an element. A child that is a string becomes text, and never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...Child} children
 */
export function element(tag, properties = {}, ...children) {
    const made = document.createElement(tag);
    Object.assign(made, properties);
    made.append(...present(children));
    return made;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Child} children
 */
export function svgElement(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    made.append(...present(children));
    return made;
}

/** @param {string} selector An element that index.html holds. */
export function required(selector) {
    const found = document.querySelector(selector);
    if (found === null) {
        throw new Error(`the page has no ${selector}`);
    }
    return found;
}

/**
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export function button(text, onclick, properties = {}) {
    const made = element("button", properties, text);
    made.type = "button";
    made.onclick = onclick;
    return made;
}

let idCount = 0;

export function newId() {
    return `element-${idCount++}`;
}

/**
 * A control with its label above it.
 * @param {string} text
 * @param {HTMLElement} control
 */
export function labelled(text, control) {
    control.id = newId();
    return element("div", { className: "field" }, element("label", { htmlFor: control.id }, text), control);
}

/**
 * A button that opens the browser's dialog for one file.
 * @param {string} text
 * @param {(file: File) => unknown} onChosen
 * @param {Partial<HTMLButtonElement>} [properties]
 */
export function fileButton(text, onChosen, properties = {}) {
    function choose() {
        const input = element("input", { type: "file" });
        input.onchange = () => input.files?.[0] && onChosen(input.files[0]);
        input.click();
    }
    return button(text, choose, properties);
}

/** @type {WeakMap<Element, string>} */
const shownData = new WeakMap();

/**
 * Builds an element's children anew only if their data has changed, so that focus and scrolling survive other changes.
 * @param {Element} parent
 * @param {unknown} data All that the children depend on.
 * @param {() => Child[]} build
 */
export function rebuild(parent, data, build) {
    const json = JSON.stringify(data);
    if (shownData.get(parent) !== json) {
        shownData.set(parent, json);
        parent.replaceChildren(...present(build()));
    }
}

/**
 * Shows a text in an input, unless that text is there already. What the user is still typing is thus left alone.
 * @param {HTMLInputElement} input
 * @param {string} text
 */
export function showText(input, text) {
    if (shownData.get(input) !== text) {
        shownData.set(input, text);
        input.value = text;
    }
}

/**
 * An input that reports its text once the user has confirmed it. Fill it with showText.
 * @param {(text: string) => void} onCommit
 * @param {Partial<HTMLInputElement>} [properties]
 */
export function textInput(onCommit, properties = {}) {
    const input = element("input", properties);
    input.type = "text";
    input.spellcheck = false;
    input.autocomplete = "off";
    input.onchange = () => {
        shownData.delete(input);
        onCommit(input.value.trim());
    };
    return input;
}

/**
 * @param {HTMLSelectElement} select
 * @param {{ value: string, text: string }[]} options
 * @param {string} chosen
 */
export function showOptions(select, options, chosen) {
    rebuild(select, options, () => options.map(({ value, text }) => element("option", { value }, text)));
    select.value = chosen;
}

/** @param {Child[]} children */
function present(children) {
    return children.filter((child) => child !== null && child !== false);
}
