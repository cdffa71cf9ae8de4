import { attempt } from "../common/alert.js";
import { element } from "../common/dom.js";
import { fileOf } from "./api.js";

/**
 * Hands a file to the browser's downloads. The server writes none.
 * @param {Blob} content
 * @param {string} fileName
 */
export function save(content, fileName) {
    const millisecondsToRead = 60_000;
    const href = URL.createObjectURL(content);
    element("a", { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), millisecondsToRead);
}

/**
 * @param {string | null} jobId
 * @param {string} name One of the files of the job's answer.
 * @param {string} fileName
 */
export function saveFileOf(jobId, name, fileName) {
    attempt(async () => {
        if (jobId === null) {
            throw new Error("there is no result to save yet");
        }
        save(await fileOf(jobId, name), fileName);
    });
}
