import { button, element, rebuild } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { areEqual, change, state } from "../common/state.js";
import { DecodeTask } from "../lab/decodeTask.js";
import { FitTask } from "../lab/fitTask.js";
import { RecordingForm } from "../lab/recordingForm.js";
import { ZoomTools } from "../lab/zoomTools.js";
import { Footer } from "../results/footer.js";
import { PlotCard } from "../results/plotCard.js";

/** @type {("fit" | "decode")[]} */
const taskNames = ["fit", "decode"];

const invitation = "Drop a recording here: a logger's text or CSV file, an xlsx workbook, or gzip.";

/** A recording, and its fit or its decoding. These take long, so they start only by their button. */
export class LabView {
    #recording = new RecordingForm();
    #tasks = { fit: new FitTask(), decode: new DecodeTask() };
    #tabs = taskNames.map((name) => button(this.#tasks[name].label, () => change(() => (state.lab.task = name))));
    #start = button("", () => this.#startTask(), { className: "primary start" });

    /** @type {ZoomTools} */
    #zoom = new ZoomTools(() => this.#card.plot.shown?.extent);
    #card = new PlotCard({ onZoom: (extent) => this.#zoom.zoomTo(extent) }, this.#zoom.root);

    #actions = element("fieldset", { className: "row" });
    #tables = element("div", { className: "tables", tabIndex: 0, role: "group", ariaLabel: "Fields" });
    #results = element(
        "section",
        { className: "card results", ariaLabel: "Results" },
        element("div", { className: "bar" }, element("h2", {}, "Results"), this.#actions),
        this.#tables,
    );
    #footer = new Footer();

    root = element(
        "div",
        { className: "view lab-view" },
        element(
            "div",
            { className: "card steps" },
            this.#recording.root,
            element("div", { className: "tabs", role: "group", ariaLabel: "Task" }, ...this.#tabs),
            this.#tasks.fit.form,
            this.#tasks.decode.form,
            this.#start,
        ),
        element("div", { className: "outcome" }, this.#card.root, this.#results),
        this.#footer.root,
    );

    /** Call this in every view, since the server cancels a job for which the page has stopped asking. */
    followJobs() {
        for (const name of taskNames) {
            this.#tasks[name].job.want(state.lab.started[name]?.command ?? null);
        }
    }

    render() {
        this.#recording.render();
        for (const [index, name] of taskNames.entries()) {
            const task = this.#tasks[name];
            task.render();
            task.form.hidden = name !== state.lab.task;
            this.#tabs[index].ariaPressed = String(name === state.lab.task);
        }

        const task = this.#tasks[state.lab.task];
        this.#start.textContent = `${task.label} the recording`;
        this.#start.disabled = state.lab.recording === null;
        this.#zoom.root.hidden = state.lab.recording === null;
        this.#renderOutcome(task);
    }

    /** @param {FitTask | DecodeTask} task */
    #renderOutcome(task) {
        const command = task.command();
        const reading = this.#recording.job;

        // If other columns have been chosen since the task was started, the user wants to see those.
        const isStarted = areEqual(state.lab.started[state.lab.task]?.reading, reading.command);
        const isOutdated = isStarted && !areEqual(task.job.command, command);
        const zoom = state.lab.zoom?.shown ?? null;
        this.#card.render(
            isStarted
                ? { title: task.title, fileStem: state.lab.task, job: task.job, zoom, isOutdated }
                : {
                      title: "Recording as read",
                      fileStem: "recording",
                      job: reading,
                      zoom,
                      hasTable: false,
                      invitation,
                  },
        );

        const { result, isCurrent } = task.job;
        const isStale = isOutdated || !isCurrent;
        this.#results.hidden = !isStarted || !result?.answer.fields.length;
        markStale(this.#tables, isStale, result);
        this.#actions.disabled = isStale;
        rebuild(this.#actions, task.label, () => task.actions);
        rebuild(this.#tables, result?.id ?? null, () => (result ? task.tablesOf(result.answer) : []));

        const jobs = isStarted && !isOutdated ? [reading, task.job] : [reading];
        const notes = isOutdated
            ? [`The inputs have changed since this result. Press '${this.#start.textContent}'.`]
            : [];
        this.#footer.render(jobs, [command], notes);
    }

    #startTask() {
        const task = this.#tasks[state.lab.task];
        const command = task.command();
        if (areEqual(command, task.job.command)) {
            task.job.restart();
        } else {
            change(() => (state.lab.started[state.lab.task] = { command, reading: this.#recording.job.command }));
        }
    }
}
