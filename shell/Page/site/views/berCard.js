/** @import { Answer } from "../../types.d.ts" */
import { button, element, rebuild } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { fieldTables, textOfField } from "../results/fieldTable.js";
import { pinned, present } from "../scenario/link.js";
import { fieldOf } from "../server/answers.js";

/** The fields beside the BER, with their labels. A link shows those that it has. */
const summaryFields = {
    bit_rate: "Bit rate",
    ber_isolated: "BER without ISI",
    threshold: "Threshold",
    sampling_time: "Sampled at",
};

/** The bit error rate of the present link, what limits it, and a way to all other fields. */
export class BerCard {
    #summary = element("div", { className: "summary" });
    #allFields = element("div", { className: "tables", tabIndex: 0, role: "group", ariaLabel: "Fields" });
    #dialog = element("dialog", { ariaLabel: "All results" });
    #open = button("All results", () => {
        this.#dialog.showModal();
        this.render();
    });

    root = element("section", { className: "card ber-card", ariaLabel: "Bit error rate" });

    constructor() {
        const close = button("Close", () => this.#dialog.close());
        this.#dialog.append(
            element("div", { className: "bar" }, element("h2", {}, "All results"), close),
            this.#allFields,
        );
        const bar = element("div", { className: "bar" }, element("h2", {}, "Bit error rate"), this.#open);
        this.root.append(bar, this.#summary, this.#dialog);
    }

    render() {
        const { result, isCurrent } = present.evaluation;
        const answer = result?.answer;
        const pinnedAnswer = pinned.evaluation.answer;
        this.root.ariaBusy = String(!isCurrent);
        markStale(this.#summary, !isCurrent, result);
        this.#open.disabled = !isCurrent || !answer?.fields.length;
        rebuild(this.#summary, [answer?.fields, answer?.violations, pinnedAnswer?.fields], () =>
            answer ? [headline(answer, pinnedAnswer), details(answer)] : [],
        );
        if (this.#dialog.open) {
            rebuild(this.#allFields, result?.id, () => fieldTables(answer?.fields ?? []));
        }
    }
}

/**
 * @param {Answer} answer
 * @param {Answer | null} pinnedAnswer
 */
function headline(answer, pinnedAnswer) {
    const longestInLargeType = 10;
    const ber = berOf(answer);
    const cause = fieldOf(answer, "limited_by")?.value.text;
    const failed = answer.violations.map((violation) => violation.name);
    return element(
        "div",
        {},
        element("output", { id: "ber", className: ber.length > longestInLargeType ? "is-long" : "" }, ber),
        cause ? element("p", { id: "limit" }, "limited by ", element("b", {}, cause)) : null,
        pinnedAnswer && element("p", { id: "pinned-ber" }, "pinned: ", element("b", {}, berOf(pinnedAnswer))),
        failed.length > 0 &&
            element("p", { className: "violation" }, `The model is not true here: ${failed.join(", ")}`),
    );
}

/** @param {Answer} answer */
function berOf(answer) {
    return fieldOf(answer, "ber")?.value.text ?? "no result";
}

/** @param {Answer} answer */
function details(answer) {
    const figures = Object.entries(summaryFields).flatMap(([name, label]) => {
        const field = fieldOf(answer, name);
        return field ? [element("dt", {}, label), element("dd", {}, textOfField(field))] : [];
    });
    return element("dl", {}, ...figures, ...noiseBars(answer));
}

/**
 * The fraction of the counts' variance that each cause adds, over all symbols.
 * @param {Answer} answer
 */
function noiseBars(answer) {
    /** @type {Map<string, number>} */
    const variances = new Map();
    for (const { name, value } of answer.fields) {
        const cause = /^variance_([a-z]+)_\d$/.exec(name)?.[1];
        if (cause !== undefined && value.number) {
            variances.set(cause, (variances.get(cause) ?? 0) + value.number);
        }
    }

    const total = [...variances.values()].reduce((sum, variance) => sum + variance, 0);
    const visibleFraction = 0.005;
    return [...variances]
        .map(([cause, variance]) => ({ label: `Noise: ${cause}`, fraction: variance / total }))
        .filter(({ fraction }) => fraction >= visibleFraction)
        .flatMap(({ label, fraction }) => [
            element("dt", { title: "Its part of the variance of the counts" }, label),
            element(
                "dd",
                {},
                element("meter", { value: fraction, ariaLabel: label }),
                `${Math.round(100 * fraction)} %`,
            ),
        ]);
}
