/** @import { Mark, StudyAxis } from "../../types.d.ts" */
/** @import { Link } from "../scenario/link.js" */
import { element, labelled, showText, textInput } from "../common/dom.js";
import { formatQuantity } from "../common/numbers.js";
import { change, state } from "../common/state.js";
import { Footer } from "../results/footer.js";
import { PlotCard } from "../results/plotCard.js";
import { pinned, present } from "../scenario/link.js";
import { rangeAround, rangedKeys, RangeInputs } from "../scenario/ranges.js";
import { describe, isPhysical, setKeys } from "../scenario/settings.js";
import { fieldOf } from "../server/answers.js";

/** A point of the physical model takes longer, and its BER falls much more steeply. */
const firstRange = {
    paper: { count: "41", factorEachWay: 10 },
    physical: { count: "21", factorEachWay: 4 },
};

/** A sweep rounds its values to so many digits. */
const digitsOfSweep = 14;

/** The BER over one key as a curve, or over two as a map. */
export class StudyView {
    #axes = [new AxisInputs(0, "Vary"), new AxisInputs(1, "Second key")];
    #card = new PlotCard(
        { onPick: (values) => this.#pick(values) },
        element("span", { className: "advice" }, "A click moves the link there."),
    );
    #footer = new Footer();

    root = element(
        "div",
        { className: "view study-view" },
        element(
            "section",
            { className: "card axes", ariaLabel: "Keys to vary" },
            ...this.#axes.map((axis) => axis.root),
        ),
        this.#card.root,
        this.#footer.root,
    );

    render() {
        if (state.axes.length === 0 && present.keys.isCurrent) {
            chooseKey(0, ["tx.power", "tx.injection"].find((key) => rangedKeys().includes(key)) ?? "flow.velocity");
            return;
        }

        const isMap = state.axes.length === 2;
        present.sweep.want(sweepOf(present));
        pinned.sweep.want(isMap ? null : sweepOf(pinned));

        this.#axes.forEach((axis) => axis.render());
        this.#card.render({
            title: `Bit error rate over ${state.axes.map((axis) => axis.key).join(" and ")}`,
            fileStem: isMap ? "map" : "sweep",
            job: present.sweep,
            pinnedJob: pinned.sweep,
            marks: [...markOf(present, "present link"), ...markOf(pinned, "pinned link")],
        });
        this.#footer.render(
            [present.sweep],
            [present.sweep.command],
            [...this.#notesOnMark(), ...this.#card.notesOnPinned],
        );
    }

    /** @param {number[]} values */
    #pick(values) {
        // A plot that is out of date may have other keys on its axes.
        if (present.sweep.isCurrent && this.#card.plot.jobId === present.sweep.heldId) {
            moveTo(values);
        }
    }

    #notesOnMark() {
        const points = this.#card.plot.shown?.series.flatMap((series) => series.points) ?? [];
        return state.axes.flatMap(({ key }, axis) => {
            const value = present.numberOf(key);
            const swept = points.map(([, , ...values]) => values[axis]);
            const isInside = value !== null && swept.some((x) => x <= value) && swept.some((x) => x >= value);
            return isInside || swept.length === 0
                ? []
                : [`The present ${key}, ${present.textOf(key)}, is not in the plot.`];
        });
    }
}

/** The inputs of one axis of the sweep. */
class AxisInputs {
    #index;
    #range;
    #count;
    #isLogarithmic = element("input", { type: "checkbox" });
    #spacingFields;

    /**
     * @param {number} index
     * @param {string} label
     */
    constructor(index, label) {
        const edit = (/** @type {Partial<StudyAxis>} */ values) =>
            change(() => Object.assign(state.axes[index], values));
        this.#index = index;
        this.#range = new RangeInputs(label, (key) => chooseKey(index, key), edit);
        this.#count = textInput((count) => edit({ count }), { ariaLabel: `${label}, points`, className: "short" });
        this.#isLogarithmic.ariaLabel = `${label}, log scale`;
        this.#isLogarithmic.onchange = () => edit({ isLogarithmic: this.#isLogarithmic.checked });
        this.#spacingFields = [labelled("Points", this.#count), labelled("Log", this.#isLogarithmic)];
        this.root = element(
            "div",
            { className: "row" },
            this.#range.keyField,
            ...this.#range.endFields,
            ...this.#spacingFields,
        );
    }

    render() {
        const axis = state.axes.at(this.#index);
        this.#range.render(axis, this.#index === 0 ? null : "none");
        showText(this.#count, axis?.count ?? "");
        this.#isLogarithmic.checked = axis?.isLogarithmic ?? false;
        for (const field of this.#spacingFields) {
            field.hidden = axis === undefined;
        }
    }
}

/**
 * @param {number} index
 * @param {string} key An empty one removes the axis.
 */
function chooseKey(index, key) {
    const { count, factorEachWay } = isPhysical(state.settings) ? firstRange.physical : firstRange.paper;
    const chosen = key === "" ? [] : [{ ...rangeAround(key, factorEachWay), count }];
    change(() => state.axes.splice(index, 1, ...chosen));
}

/**
 * The varied keys are left out of the link, so that moving along them needs no new sweep.
 * @param {Link} link
 */
function sweepOf(link) {
    if (state.axes.length === 0) {
        return null;
    }
    const ranges = state.axes.flatMap(({ key, from, to, count, isLogarithmic }) => [
        "--vary",
        `${key}=${from}:${to}:${count}${isLogarithmic ? ":log" : ""}`,
    ]);
    const plot = state.axes.length === 2 ? ["--map", "map.svg"] : ["--plot", "sweep.svg"];
    const varied = state.axes.map((axis) => axis.key);
    return link.command("sweep", [...ranges, "--columns", "ber,log10_ber", ...plot], varied);
}

/**
 * Where a link lies in the plot. On a curve, its height is its own BER, once that is known.
 * @param {Link} link
 * @param {string} name
 * @returns {Mark[]}
 */
function markOf(link, name) {
    const [x, second] = state.axes.map((axis) => link.numberOf(axis.key));
    const { answer } = link.evaluation;
    const log10Ber = fieldOf(answer, "log10_ber")?.value.number ?? null;
    const ber = fieldOf(answer, "ber")?.value.text;
    const y = second === undefined ? log10Ber : second;
    return typeof x === "number" ? [{ label: ber ? `${name}: ${ber}` : name, x, y }] : [];
}

/** @param {number[]} values The values of the varied keys at a point, and then its BER. */
function moveTo(values) {
    const settings = state.axes.flatMap(({ key }, axis) => {
        const { scale } = describe(key);
        return scale === null ? [] : [[key, formatQuantity(values[axis], scale, digitsOfSweep)]];
    });
    setKeys(Object.fromEntries(settings));
}
