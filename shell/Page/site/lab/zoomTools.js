/** @import { Extent } from "../../types.d.ts" */
import { button, element } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { change, state } from "../common/state.js";

/** Times that differ by less than this fraction of the whole recording are not worth telling apart. */
const finestZoom = 1e-7;

/** The buttons that zoom into a recording, and move along it. */
export class ZoomTools {
    #extentOfPlot;

    /** @param {() => Extent | undefined} extentOfPlot Gives the times that the plot shows. */
    constructor(extentOfPlot) {
        this.#extentOfPlot = extentOfPlot;
        const tool = (/** @type {string} */ text, /** @type {string} */ label, /** @type {() => void} */ action) =>
            button(text, action, { ariaLabel: label, title: label });
        this.root = element(
            "div",
            { className: "row zoom", role: "group", ariaLabel: "Zoom" },
            element("span", { className: "advice" }, "Drag to zoom."),
            tool("+", "Zoom in", () => this.#adjust(0.5, 0)),
            tool("−", "Zoom out", () => this.#adjust(2, 0)),
            tool("←", "Earlier", () => this.#adjust(1, -0.5)),
            tool("→", "Later", () => this.#adjust(1, 0.5)),
            tool("All", "All of the recording", () => change(() => (state.lab.zoom = null))),
        );
    }

    /**
     * Shows a part of the recording, moved to lie within it.
     * @param {Extent} wanted
     */
    zoomTo(wanted) {
        const whole = state.lab.zoom?.whole ?? this.#extentOfPlot();
        if (whole === undefined) {
            return;
        }
        const wholeLength = whole.to - whole.from;
        const length = clamp(wanted.to - wanted.from, finestZoom * wholeLength, wholeLength);
        const from = clamp(wanted.from, whole.from, whole.to - length);
        change(() => (state.lab.zoom = length < wholeLength ? { shown: { from, to: from + length }, whole } : null));
    }

    /**
     * @param {number} scale The new length over the old one.
     * @param {number} shift How far the middle moves, in old lengths.
     */
    #adjust(scale, shift) {
        const shown = state.lab.zoom?.shown ?? this.#extentOfPlot();
        if (shown !== undefined) {
            const length = shown.to - shown.from;
            const middle = shown.from + (0.5 + shift) * length;
            this.zoomTo({ from: middle - (scale * length) / 2, to: middle + (scale * length) / 2 });
        }
    }
}
