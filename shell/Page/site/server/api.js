/** @import { Answer, Catalogue, Command, JobStatus, NewPlot, ScreenPlot, Upload } from "../../types.d.ts" */

/** The server no longer holds a job, because it had to make room or a copy of this tab has replaced it. */
export class JobGoneError extends Error {}

/** @type {Catalogue} */
export const catalogue = await (await send("GET", "catalogue")).json();

/**
 * @param {Command} command
 * @param {string | null} replaces The job that this one makes needless.
 * @returns {Promise<JobStatus>}
 */
export async function startJob(command, replaces) {
    return (await post("jobs", { command, replaces })).json();
}

/**
 * The server answers as soon as the job has ended, and else after a quarter of a second.
 * @param {string} id
 * @returns {Promise<JobStatus>}
 */
export async function pollJob(id) {
    return (await send("GET", `jobs/${id}`)).json();
}

/** @param {string} id */
export async function stopJob(id) {
    await send("POST", `jobs/${id}/stop`);
}

/** @param {string} id */
export async function forgetJob(id) {
    await send("DELETE", `jobs/${id}`);
}

/**
 * Runs a command whose result is needed only once.
 * @param {Command} command
 * @returns {Promise<Answer>}
 */
export async function answerTo(command) {
    let status = await startJob(command, null);
    while (status.answer === null) {
        status = await pollJob(status.id);
    }
    await forgetJob(status.id);
    return status.answer;
}

/**
 * @param {string} id
 * @param {NewPlot} plot
 * @returns {Promise<ScreenPlot>}
 */
export async function drawPlot(id, plot) {
    return (await post(`jobs/${id}/plot`, plot)).json();
}

/**
 * @param {string} id
 * @param {NewPlot} plot
 */
export async function svgOfPlot(id, plot) {
    return (await post(`jobs/${id}/svg`, plot)).blob();
}

/**
 * @param {string} id
 * @param {string} name One of the files of the job's answer.
 */
export async function fileOf(id, name) {
    return (await send("GET", `jobs/${id}/files/${name}`)).blob();
}

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
export async function upload(file) {
    // A browser would report the server's own refusal only as a broken connection.
    if (file.size > catalogue.maxUploadMegabytes * 2 ** 20) {
        throw new Error(`${file.name}: the file is larger than the limit of ${catalogue.maxUploadMegabytes} MB`);
    }

    // On a command line, a name that starts with a dash would be a flag.
    const name = file.name.startsWith("-") ? `./${file.name}` : file.name;
    const body = await file.arrayBuffer().catch(() => {
        throw new Error(`cannot read '${file.name}': it is a folder, or it has changed since it was chosen`);
    });
    return (await send("POST", `uploads?name=${encodeURIComponent(name)}`, { body })).json();
}

/**
 * @param {string} path
 * @param {unknown} data
 */
function post(path, data) {
    const headers = { "Content-Type": "application/json" };
    return send("POST", path, { headers, body: JSON.stringify(data) });
}

/**
 * @param {string} method
 * @param {string} path
 * @param {RequestInit} [content]
 */
async function send(method, path, content = {}) {
    const response = await fetch(`api/${path}`, { method, ...content }).catch(() => {
        throw new Error("the server does not answer; is 'mediamod explore' still running?");
    });
    if (response.ok) {
        return response;
    }
    const reason = await response.text();
    throw response.status === 404 ? new JobGoneError(reason) : new Error(reason);
}
