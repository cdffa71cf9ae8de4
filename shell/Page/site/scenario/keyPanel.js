/** @import { KeyDescription } from "../../types.d.ts" */
import { element, required } from "../common/dom.js";
import { change, state } from "../common/state.js";
import { catalogue } from "../server/api.js";
import { KeyControl } from "./keyControl.js";
import { faultsOf } from "./keyHints.js";
import { present } from "./link.js";
import { alternativesOf, describe, modelHas } from "./settings.js";

/** The keys of one part of the rig, which the user can fold away. */
class KeyGroup {
    #controls;
    #faultCount = element("span", { className: "fault-count" });

    /**
     * @param {string} name
     * @param {KeyDescription[]} keys
     */
    constructor(name, keys) {
        this.name = name;
        this.#controls = keys.map((key) => new KeyControl(key));
        this.summary = element("summary", {}, name, this.#faultCount);
        this.summary.onclick = (event) => {
            event.preventDefault();
            this.setOpen(!this.root.open);
        };
        this.root = element("details", {}, this.summary, ...this.#controls.map((control) => control.root));
    }

    /** @param {boolean} isOpen */
    setOpen(isOpen) {
        const others = state.openGroups.filter((name) => name !== this.name);
        change(() => (state.openGroups = isOpen ? [...others, this.name] : others));
    }

    render() {
        const faulty = this.#controls.filter((control) => hasFault(control.key.key));
        this.#faultCount.textContent = faulty.length > 0 ? `${faulty.length} to check` : "";
        this.root.open = state.openGroups.includes(this.name);
        if (this.root.open) {
            this.#controls.forEach((control) => control.render());
        }
    }
}

const mainControls = catalogue.keys.filter((key) => key.prominence !== "ordinary").map((key) => new KeyControl(key));

const groupNames = new Set(catalogue.keys.filter((key) => key.prominence === "ordinary").map((key) => key.group));
const groups = [...groupNames].map(
    (name) =>
        new KeyGroup(
            name,
            catalogue.keys.filter((key) => key.group === name),
        ),
);

required("#keys").append(
    element(
        "section",
        { id: "main-keys" },
        element("h2", {}, "Main keys"),
        ...mainControls.map((control) => control.root),
    ),
    element("section", {}, element("h2", {}, "All keys"), ...groups.map((group) => group.root)),
);

export function renderKeys() {
    for (const control of mainControls) {
        // A row must not vanish while the user works in it.
        control.root.hidden = !isInUse(control.key) && !control.root.contains(document.activeElement);
        control.render();
    }
    groups.forEach((group) => group.render());
}

/**
 * Opens the group of a key, and moves the focus there.
 * @param {string} key
 */
export function revealGroupOf(key) {
    const group = groups.find(({ name }) => name === describe(key).group);
    group?.setOpen(true);
    group?.summary.focus();
    group?.root.scrollIntoView({ block: "start" });
}

/** @param {string} key */
function hasFault(key) {
    const { problems, violations } = faultsOf(key);
    return problems.length + violations.length > 0;
}

/**
 * Whether the present link uses a key. Of keys that set the same quantity, it uses one.
 * @param {KeyDescription} key
 */
function isInUse(key) {
    if (!modelHas(state.settings, key) || present.whyUnused(key.key) !== null) {
        return false;
    }
    if (key.prominence === "mainIfSet") {
        return present.numberOf(key.key) !== null;
    }
    return alternativesOf(key.key).every((other) => other === key.key || present.numberOf(other) === null);
}
