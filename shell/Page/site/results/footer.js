/** @import { Answer, Command } from "../../types.d.ts" */
/** @import { Job } from "../server/job.js" */
import { attempt } from "../common/alert.js";
import { button, element, rebuild } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { wordsOf } from "./commandLine.js";

/** The bottom of a view: what a reader must know about its numbers, and the commands that reproduce them. */
export class Footer {
    #messages = element("ul", { className: "messages", tabIndex: 0, ariaLabel: "Warnings and notes" });
    #commands = element("div", { className: "commands", tabIndex: 0, role: "group", ariaLabel: "Command lines" });

    root = element(
        "div",
        { className: "footer" },
        element("section", { className: "card" }, element("h2", {}, "Warnings and notes"), this.#messages),
        element("section", { className: "card" }, element("h2", {}, "On the command line"), this.#commands),
    );

    /**
     * @param {Job[]} jobs
     * @param {(Command | null)[]} commands
     * @param {string[]} notes The view's own.
     */
    render(jobs, commands, notes) {
        const answers = jobs.flatMap((job) => job.result?.answer ?? []);
        const messages = messagesOf(answers, notes);
        const isStale = jobs.some((job) => job.result !== null && !job.isCurrent);
        markStale(this.#messages, isStale, answers.at(-1));
        rebuild(this.#messages, messages, () =>
            messages.map(([text, kind]) => element("li", { className: kind }, element("b", {}, `${kind}: `), text)),
        );

        const lines = commands.filter((command) => command !== null).map(wordsOf);
        rebuild(this.#commands, lines, () => lines.map(commandRow));
    }
}

/**
 * Each message once, with its kind, and the most serious first.
 * @param {Answer[]} answers
 * @param {string[]} ownNotes
 */
function messagesOf(answers, ownNotes) {
    const byKind = {
        error: answers.flatMap((answer) => answer.problems.map((problem) => problem.message)),
        warning: answers.flatMap((answer) => [...answer.violations.map(({ message }) => message), ...answer.warnings]),
        note: [...ownNotes, ...answers.flatMap((answer) => answer.notes)],
    };
    return Object.entries(byKind).flatMap(([kind, texts]) => [...new Set(texts)].map((text) => [text, kind]));
}

/** @param {string[]} words */
function commandRow(words) {
    const line = words.join(" ");

    // A line must not break at the dashes of a flag.
    const unbroken = words.flatMap((word) => [element("span", {}, word), " "]);
    const copy = button("Copy", () =>
        attempt(async () => {
            await navigator.clipboard.writeText(line);
            copy.textContent = "Copied";
        }),
    );
    return element("div", {}, copy, element("code", { title: line }, ...unbroken));
}
