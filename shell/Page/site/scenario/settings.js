/** @import { Command, KeyDescription, Settings } from "../../types.d.ts" */
import { showAlert } from "../common/alert.js";
import { change, state } from "../common/state.js";
import { recordsOf } from "../server/answers.js";
import { answerTo, catalogue, upload } from "../server/api.js";

const keysByName = new Map(catalogue.keys.map((key) => [key.key, key]));

/** @param {string} name */
export function describe(name) {
    const key = keysByName.get(name);
    if (key === undefined) {
        throw new Error(`there is no key ${name}`);
    }
    return key;
}

/** @param {Settings} settings */
export function isPhysical(settings) {
    return settings.model?.toLowerCase() === "physical";
}

/**
 * Whether a link's model has a key.
 * @param {Settings} settings
 * @param {KeyDescription} key
 */
export function modelHas(settings, key) {
    return isPhysical(settings) || !key.isPhysicalOnly;
}

/**
 * A key and those that set the same quantity, as a flow rate and a velocity do.
 * @param {string} name
 */
export function alternativesOf(name) {
    const quantity = describe(name).replaces ?? name;
    return catalogue.keys.filter((key) => (key.replaces ?? key.key) === quantity).map((key) => key.key);
}

/**
 * The flags that set a link. The paper's model leaves out the physical model's keys, which return with that model.
 * @param {Settings} settings
 * @param {string[]} [varied] Keys that the command sets itself.
 */
export function setFlags(settings, varied = []) {
    const leftOut = varied.flatMap(alternativesOf);
    return catalogue.keys
        .filter((key) => key.key in settings && !leftOut.includes(key.key))
        .filter((key) => modelHas(settings, key))
        .flatMap((key) => ["--set", `${key.key}=${settings[key.key]}`]);
}

/** @param {Settings} texts The new values. An empty one returns its key to the default. */
export function setKeys(texts) {
    change(() => {
        for (const [name, text] of Object.entries(texts)) {
            const isUnset = text === "" || text.toLowerCase() === "none";
            for (const replaced of isUnset ? [name] : alternativesOf(name)) {
                delete state.settings[replaced];
            }
            if (text !== "") {
                state.settings[name] = text;
            }
        }
    });
}

/**
 * Returns a key, and any that stands in its place, to the link as it was opened.
 * @param {string} name
 */
export function resetKey(name) {
    const opened = state.origin?.settings ?? {};
    setKeys(Object.fromEntries(alternativesOf(name).map((key) => [key, opened[key] ?? ""])));
}

/**
 * Makes a scenario the present link. One with problems leaves the present link as it is.
 * @param {string} name
 * @param {Command} command Lists the scenario's keys.
 */
export async function openLink(name, command) {
    const answer = await answerTo(command);
    if (answer.problems.length > 0) {
        throw new Error(answer.problems.map((problem) => problem.message).join("\n"));
    }

    const given = recordsOf(answer).filter((row) => row.setting.text !== null);
    const settings = Object.fromEntries(given.map((row) => [row.key.text, row.setting.text]));
    change(() => {
        state.origin = { name, settings };
        state.settings = { ...settings };
        state.axes = [];
    });
    if (answer.warnings.length > 0) {
        showAlert(answer.warnings.join("\n"));
    }
}

/** @param {File} file A scenario, or a JSON result. */
export async function openScenarioFile(file) {
    const { name, id } = await upload(file);
    await openLink(name, { name: "keys", arguments: [name], files: { [name]: id } });
}
