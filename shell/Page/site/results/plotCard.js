/** @import { Extent, Mark } from "../../types.d.ts" */
/** @import { Job } from "../server/job.js" */
/** @import { PlotActions } from "./plot.js" */
import { attempt, messageOf } from "../common/alert.js";
import { button, element, rebuild } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { withoutSetFlag } from "../server/answers.js";
import { JobGoneError } from "../server/api.js";
import { save, saveFileOf } from "../server/downloads.js";
import { Plot } from "./plot.js";

/**
 * @typedef {object} CardContent
 * @property {string} title
 * @property {string} fileStem The name of the saved files, without their ending.
 * @property {Job} job
 * @property {Job} [pinnedJob]
 * @property {Mark[]} [marks]
 * @property {Extent | null} [zoom]
 * @property {boolean} [isOutdated] Whether the inputs have changed since the job was started.
 * @property {boolean} [hasTable] Whether the job's rows are worth saving.
 * @property {string} [invitation] What to say while there is no job.
 */

/** A job's plot, with its progress, its errors, and the buttons that save it. */
export class PlotCard {
    /** @type {CardContent | null} */
    #content = null;

    #heading = element("h2");
    #status = element("span", { className: "status", role: "status" });
    #progress = element("progress", { ariaLabel: "Progress" });
    #stop = button("Stop", () => this.#jobs.forEach((job) => job.stop()));
    #saveSvg = button("SVG", () =>
        attempt(async () => save(await this.plot.svgFile(), `${this.#content?.fileStem}.svg`)),
    );
    #saveCsv = button("CSV", () => saveFileOf(this.plot.jobId, "csv", `${this.#content?.fileStem}.csv`));
    #placeholder = element("div", { className: "placeholder" });

    /**
     * @param {PlotActions} [actions]
     * @param {...HTMLElement} tools
     */
    constructor(actions = {}, ...tools) {
        this.plot = new Plot(actions);
        const progress = [this.#status, this.#progress, this.#stop];
        const bar = element(
            "div",
            { className: "bar" },
            this.#heading,
            ...progress,
            ...tools,
            this.#saveSvg,
            this.#saveCsv,
        );
        const body = element("div", { className: "plot-body" }, this.plot.root, this.#placeholder);
        this.root = element("section", { className: "card plot-card" }, bar, body);
    }

    /** @param {CardContent} content */
    render(content) {
        const { title, job, isOutdated = false, hasTable = true } = content;
        this.#content = content;
        this.#draw(content);

        const hasResult = job.isCurrent && this.plot.isCurrent && this.plot.jobId === this.#chartIdOf(job);
        const lacksResult = job.command !== null && !hasResult;
        const isBusy = lacksResult || this.#jobs.some((each) => each.command !== null && !each.isCurrent);
        const isStale = lacksResult || isOutdated;
        this.root.ariaLabel = title;
        this.root.ariaBusy = String(isBusy);
        this.#heading.textContent = title;
        this.plot.root.ariaLabel = `${title}: plot. The arrow keys read its points.`;
        markStale(this.plot.root, isStale, this.plot.jobId);
        markStale(this.#placeholder, isStale, job.result);
        this.#showStatus(isBusy, isOutdated);
        this.#showPlaceholder(content);

        this.#saveSvg.ariaLabel = `Save as SVG: ${title}`;
        this.#saveCsv.ariaLabel = `Save as CSV: ${title}`;
        const canSave = !isStale && this.plot.shown !== null;
        this.#saveSvg.disabled = !canSave;
        this.#saveCsv.disabled = !canSave;
        this.#saveCsv.hidden = !hasTable;
    }

    get #jobs() {
        return [this.#content?.job, this.#content?.pinnedJob].filter((job) => job !== undefined);
    }

    /** Says why the plot lacks the pinned link, if it does. */
    get notesOnPinned() {
        const answer = this.#content?.pinnedJob?.answer;
        if (answer?.hasChart && this.plot.isCurrent && this.plot.shown?.showsPinned === false) {
            return [`${this.#content?.title}: the pinned link is not drawn, since it needs other axes.`];
        }
        return answer?.problems.map(({ message }) => `The pinned link has no result: ${message}`) ?? [];
    }

    /** @param {CardContent} content */
    #draw({ job, pinnedJob, marks = [], zoom = null }) {
        if (!job.result?.answer.hasChart) {
            this.plot.clear();
            return;
        }

        const chartId = this.#chartIdOf(job);
        if (chartId !== null) {
            const pinnedId = pinnedJob?.isCurrent ? this.#chartIdOf(pinnedJob) : null;
            job.drawing = this.plot.show(chartId, { marks, zoom, pinnedJob: pinnedId });
        }
    }

    /** @param {Job} job */
    #chartIdOf(job) {
        return job.result?.answer.hasChart ? job.heldId : null;
    }

    /**
     * @param {boolean} isBusy
     * @param {boolean} isOutdated
     */
    #showStatus(isBusy, isOutdated) {
        const progress = this.#jobs.find((job) => job.progress !== null)?.progress ?? null;
        this.#progress.hidden = progress === null;
        this.#stop.hidden = progress === null;
        if (progress?.activity) {
            this.#progress.value = progress.done;
            this.#status.textContent = `${progress.activity}, ${Math.round(100 * progress.done)} %`;
        } else {
            this.#progress.removeAttribute("value");
            const idle = isOutdated ? "out of date" : "";
            this.#status.textContent = isBusy ? "computing" : idle;
        }
    }

    /** @param {CardContent} content */
    #showPlaceholder({ job, invitation = "" }) {
        const { failure, shown } = this.plot;
        const problems = job.result?.answer.problems.map((problem) => problem.message) ?? [];
        const errors = failure === null ? problems : [messageOf(failure)];
        const text = job.command === null ? invitation : "";
        this.#placeholder.hidden = shown !== null;

        // Another try helps if the work was stopped or lost, but not if its input is wrong.
        const mayRetry = failure instanceof JobGoneError || job.result?.id === null || errors.includes("interrupted");
        rebuild(this.#placeholder, [errors, text, mayRetry], () => [
            element("p", {}, text),
            ...errors.map((message) => element("p", { className: "error" }, withoutSetFlag(message))),
            mayRetry && button("Run again", () => this.#jobs.forEach((each) => each.restart())),
        ]);
    }
}
