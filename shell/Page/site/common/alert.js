import { button, element, required } from "./dom.js";

const banner = required("#alert");

/**
 * Runs an action of the user's, and shows why if it fails.
 * @param {() => Promise<unknown>} action
 */
export async function attempt(action) {
    banner.replaceChildren();
    try {
        await action();
    } catch (failure) {
        showAlert(messageOf(failure));
    }
}

/** @param {string} message */
export function showAlert(message) {
    const close = button("Close", () => banner.replaceChildren());
    banner.replaceChildren(element("p", {}, message), close);
}

/** @param {unknown} failure */
export function messageOf(failure) {
    return failure instanceof Error ? failure.message : String(failure);
}
