/** @import { Answer, Cell, Command, Settings } from "../../types.d.ts" */
import { formatQuantity } from "../common/numbers.js";
import { recordsOf } from "../server/answers.js";
import { Job } from "../server/job.js";
import { describe, setFlags } from "./settings.js";

/** A link, and the jobs that compute what the views show of it. */
export class Link {
    /** @type {Settings | null} */
    #settings = null;

    /** @type {{ answer: Answer | undefined, rows: Map<string | null, Record<string, Cell>> }} */
    #index = { answer: undefined, rows: new Map() };

    /** @param {string} name */
    constructor(name) {
        this.keys = new Job(`${name} keys`);
        this.evaluation = new Job(`${name} evaluation`);
        this.response = new Job(`${name} response`);
        this.sweep = new Job(`${name} sweep`);
    }

    /** @param {Settings | null} settings Null if there is no such link. */
    follow(settings) {
        this.#settings = settings;
        this.keys.want(settings && { name: "keys", arguments: setFlags(settings), files: {} });
        this.evaluation.want(this.command("evaluate", ["--plot", "counts.svg"]));
        if (settings === null) {
            this.response.want(null);
            this.sweep.want(null);
        }
    }

    /**
     * A command on this link. Violations are allowed and then marked, so that the results follow a slider past them.
     * @param {string} name
     * @param {string[]} flags
     * @param {string[]} [varied]
     * @returns {Command | null}
     */
    command(name, flags, varied = []) {
        if (this.#settings === null) {
            return null;
        }
        return { name, arguments: [...setFlags(this.#settings, varied), "--allow-violations", ...flags], files: {} };
    }

    /**
     * A key's value in SI units, also if it follows from another key. It is null for a word.
     * @param {string} key
     */
    numberOf(key) {
        return this.#rowOf(key)?.value.number ?? null;
    }

    /**
     * A key's value for a reader, such as "1.6 mm" or "laminar".
     * @param {string} key
     * @param {number} [digits]
     */
    textOf(key, digits = 3) {
        const { scale } = describe(key);
        const number = this.numberOf(key);
        if (scale !== null && number !== null) {
            return formatQuantity(number, scale, digits);
        }
        return this.#rowOf(key)?.value.text ?? "none";
    }

    /**
     * Why a key has no effect. It is null if it has one.
     * @param {string} key
     */
    whyUnused(key) {
        return this.#rowOf(key)?.unused_because.text ?? null;
    }

    /** @param {string} key */
    #rowOf(key) {
        const answer = this.keys.result?.answer;
        if (answer !== this.#index.answer && answer?.rowCount !== 0) {
            this.#index = { answer, rows: new Map(recordsOf(answer).map((row) => [row.key.text, row])) };
        }
        return this.#index.rows.get(key);
    }
}

export const present = new Link("present");
export const pinned = new Link("pinned");
