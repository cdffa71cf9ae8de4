/** @import { Answer, Command, JobStatus } from "../../types.d.ts" */
import { attempt, messageOf } from "../common/alert.js";
import { areEqual, recall, refresh, remember } from "../common/state.js";
import { forgetJob, JobGoneError, pollJob, startJob, stopJob } from "./api.js";

/** Keeps the server working on the latest command of one kind. Commands that come faster than answers are skipped. */
export class Job {
    /**
     * The command whose answer is wanted.
     * @type {Command | null}
     */
    command = null;

    /**
     * The latest answer, which may belong to an earlier command. It has no id if the server could not be asked.
     * @type {{ id: string | null, command: Command, answer: Answer } | null}
     */
    result = null;

    /**
     * How far a long job has come.
     * @type {JobStatus | null}
     */
    progress = null;

    /**
     * The next command waits for this, so that a result can be drawn before the server forgets it.
     * @type {Promise<unknown>}
     */
    drawing = Promise.resolve();

    /**
     * The job that the server holds. It is remembered, so that a reload finds its result or its progress again.
     * Without a command, it is only waiting to be replaced.
     * @type {{ id: string, command: Command | null } | null}
     */
    #held;

    #storageName;
    #isWorking = false;
    #hasAnswered = false;

    /** @param {string} name */
    constructor(name) {
        this.#storageName = `job ${name}`;
        this.#held = recall(this.#storageName);
    }

    /** Whether the result belongs to the wanted command. */
    get isCurrent() {
        return this.#hasAnswered && areEqual(this.result?.command, this.command);
    }

    /** The answer to the wanted command, if it has arrived. */
    get answer() {
        return this.isCurrent ? (this.result?.answer ?? null) : null;
    }

    /** The id of the result, while the server can still draw and save it. */
    get heldId() {
        return this.#hasAnswered ? (this.result?.id ?? null) : null;
    }

    /** @param {Command | null} command Null ends the job, and drops its result. */
    want(command) {
        this.command = command;
        if (!this.#isWorking && !this.#isSettled) {
            this.#work();
        }
    }

    stop() {
        const held = this.#held;
        if (held !== null) {
            attempt(() => stopJob(held.id));
        }
    }

    /** Runs the same command again. */
    restart() {
        this.#hasAnswered = false;
        this.#hold(this.#held && { id: this.#held.id, command: null });
        refresh();
    }

    get #isSettled() {
        return this.command === null ? this.#held === null && this.result === null : this.isCurrent;
    }

    async #work() {
        this.#isWorking = true;
        while (!this.#isSettled) {
            await (this.command === null ? this.#end() : this.#advance(this.command));
            refresh();
            await this.drawing;
        }
        this.#isWorking = false;
    }

    async #end() {
        const held = this.#held;
        this.#hold(null);
        this.result = null;
        this.progress = null;

        // If the server cannot be told, it drops the job by itself.
        await Promise.allSettled(held === null ? [] : [forgetJob(held.id)]);
    }

    /** @param {Command} command */
    async #advance(command) {
        this.#hasAnswered = false;
        try {
            const status = await this.#ask(command);
            this.#hold({ id: status.id, command });
            this.progress = status;
            if (status.answer !== null) {
                this.#finish(status.id, command, status.answer);
            }
        } catch (failure) {
            this.#finish(null, command, answerOfFailure(failure));
        }
    }

    /** @param {Command} command */
    async #ask(command) {
        const held = this.#held;
        if (held === null || !areEqual(held.command, command)) {
            return startJob(command, held?.id ?? null);
        }
        try {
            return await pollJob(held.id);
        } catch (failure) {
            if (failure instanceof JobGoneError) {
                return startJob(command, null);
            }
            throw failure;
        }
    }

    /**
     * @param {string | null} id
     * @param {Command} command
     * @param {Answer} answer
     */
    #finish(id, command, answer) {
        this.result = { id, command, answer };
        this.progress = null;
        this.#hasAnswered = true;
    }

    /** @param {{ id: string, command: Command | null } | null} held */
    #hold(held) {
        this.#held = held;
        remember(this.#storageName, held);
    }
}

/**
 * @param {unknown} failure
 * @returns {Answer}
 */
function answerOfFailure(failure) {
    return {
        fields: [],
        columns: [],
        rows: [],
        rowCount: 0,
        notes: [],
        warnings: [],
        violations: [],
        problems: [{ message: messageOf(failure), key: null }],
        hasChart: false,
        files: [],
    };
}
