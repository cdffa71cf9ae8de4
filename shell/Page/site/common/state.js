/** @import { State } from "../../types.d.ts" */

// The path holds the server's token, so a new server on the same port starts afresh.
const storagePrefix = location.pathname;

/** @type {State} */
export const state = recall("state") ?? {
    view: "Link",
    origin: null,
    settings: {},
    pinned: null,
    openGroups: [],
    axes: [],
    lab: {
        recording: null,
        flags: {},
        flagFiles: {},
        task: "fit",
        adjusted: [],
        allowsViolations: false,
        started: { fit: null, decode: null },
        zoom: null,
    },
};

/** @type {() => void} */
let render = () => {};

/** @param {() => void} renderPage Brings the whole page in line with the state and the jobs. */
export function renderWith(renderPage) {
    render = renderPage;
}

export function refresh() {
    render();
}

/**
 * Every change of the state goes through here, so that it is shown and survives a reload.
 * @param {() => unknown} mutate
 */
export function change(mutate) {
    mutate();
    remember("state", state);
    render();
}

/**
 * @param {string} name
 * @param {unknown} value
 */
export function remember(name, value) {
    sessionStorage.setItem(storagePrefix + name, JSON.stringify(value));
}

/** @param {string} name */
export function recall(name) {
    return JSON.parse(sessionStorage.getItem(storagePrefix + name) ?? "null");
}

/**
 * Compares two values of plain data.
 * @param {unknown} first
 * @param {unknown} second
 */
export function areEqual(first, second) {
    return JSON.stringify(first) === JSON.stringify(second);
}
