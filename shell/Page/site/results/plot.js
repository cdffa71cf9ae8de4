/** @import { Extent, NewPlot, ScreenPlot } from "../../types.d.ts" */
import { element } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { areEqual, refresh } from "../common/state.js";
import { drawPlot, svgOfPlot } from "../server/api.js";
import { paint } from "./canvas.js";
import { Tooltip } from "./tooltip.js";

/**
 * @typedef {{ jobId: string, view: NewPlot }} PlotRequest
 * @typedef {{ onPick?: (values: number[]) => void, onZoom?: (extent: Extent) => void }} PlotActions
 */

const smallestSize = 100;

/** A shorter drag is a click. */
const shortestDrag = 6;

/** @type {Record<string, [number, number]>} */
const directions = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** A chart that the server draws to fit its place. */
export class Plot {
    /**
     * What is on the screen.
     * @type {ScreenPlot | null}
     */
    shown = null;

    /**
     * Why the wanted plot could not be drawn.
     * @type {unknown}
     */
    failure = null;

    /** @type {PlotRequest | null} */
    #wanted = null;

    /** @type {PlotRequest | null} */
    #drawn = null;

    /** @type {Promise<void> | null} */
    #drawing = null;

    /** @type {number | null} */
    #dragStart = null;

    /**
     * The size in pixels, once the plot has been on the screen. Asking for it at each change would force a layout.
     * @type {{ width: number, height: number } | null}
     */
    #size = null;

    #actions;
    #canvas = element("canvas", { hidden: true });
    #selection = element("div", { className: "selection", hidden: true });
    #tooltip = new Tooltip();

    /** @param {PlotActions} actions */
    constructor(actions) {
        this.#actions = actions;
        this.root = element("div", { className: "plot", tabIndex: 0, role: "application" });
        this.root.append(this.#canvas, this.#selection, ...this.#tooltip.parts);
        this.root.onpointerdown = (event) => this.#press(event);
        this.root.onpointermove = (event) => this.#move(event);
        this.root.onpointerup = (event) => this.#release(event);
        this.root.onpointerleave = () => this.#tooltip.hide();
        this.root.onblur = () => this.#tooltip.hide();
        this.root.onkeydown = (event) => this.#key(event);
        new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect)).observe(this.root);
    }

    /** The job whose chart is on the screen. */
    get jobId() {
        return this.#drawn?.jobId ?? null;
    }

    get isCurrent() {
        return areEqual(this.#wanted, this.#drawn);
    }

    /** What is on the screen, as a file. */
    async svgFile() {
        if (this.#drawn === null) {
            throw new Error("there is no plot to save yet");
        }
        return svgOfPlot(this.#drawn.jobId, this.#drawn.view);
    }

    /**
     * @param {string} jobId
     * @param {Omit<NewPlot, "width" | "height">} view
     * @returns A promise that is kept once the plot is on the screen.
     */
    show(jobId, view) {
        if (this.#size === null) {
            return Promise.resolve();
        }
        this.#wanted = { jobId, view: { ...view, ...this.#size } };
        if (!this.isCurrent) {
            this.#drawing ??= this.#drawUntilCurrent();
        }
        return this.#drawing ?? Promise.resolve();
    }

    clear() {
        this.#wanted = null;
        this.#drawn = null;
        this.failure = null;
        this.#display(null);
    }

    /** @param {DOMRectReadOnly} box */
    #resize({ width, height }) {
        const isHidden = width === 0;
        if (!isHidden) {
            const pixels = (/** @type {number} */ length) => Math.max(Math.floor(length), smallestSize);
            this.#size = { width: pixels(width), height: pixels(height) };
            refresh();
        }
    }

    async #drawUntilCurrent() {
        while (this.#wanted !== null && !this.isCurrent) {
            await this.#draw(this.#wanted);
        }
        this.#drawing = null;
        refresh();
    }

    /** @param {PlotRequest} request */
    async #draw(request) {
        try {
            const plot = await drawPlot(request.jobId, request.view);
            await paint(this.#canvas, plot.shapes, request.view);
            this.#display(plot);
            this.failure = null;
        } catch (failure) {
            this.#display(null);
            this.failure = failure;
        }
        this.#drawn = request;
    }

    /** @param {ScreenPlot | null} plot */
    #display(plot) {
        this.shown = plot;
        this.#canvas.hidden = plot === null;
        this.#tooltip.setPlot(plot);
    }

    /** @param {PointerEvent} event */
    #press(event) {
        if (event.button === 0) {
            this.#dragStart = this.#placeOf(event).left;
            this.root.setPointerCapture(event.pointerId);
        }
    }

    /** @param {PointerEvent} event */
    #move(event) {
        const { left, top } = this.#placeOf(event);
        this.#tooltip.showNearest(left, top);
        if (this.#dragStart !== null && this.#actions.onZoom) {
            this.#selection.hidden = false;
            this.#selection.style.left = `${Math.min(left, this.#dragStart)}px`;
            this.#selection.style.width = `${Math.abs(left - this.#dragStart)}px`;
        }
    }

    /** @param {PointerEvent} event */
    #release(event) {
        const start = this.#dragStart;
        this.#dragStart = null;
        this.#selection.hidden = true;
        if (start === null || this.shown === null) {
            return;
        }

        const { left, top } = this.#placeOf(event);
        if (Math.abs(left - start) >= shortestDrag) {
            const from = valueAt(this.shown, Math.min(start, left));
            const to = valueAt(this.shown, Math.max(start, left));
            this.#actions.onZoom?.({ from, to });
        } else {
            this.#tooltip.showNearest(left, top);
            this.#pick();
        }
    }

    /** @param {KeyboardEvent} event */
    #key(event) {
        if (event.key in directions) {
            event.preventDefault();
            this.#tooltip.step(...directions[event.key]);
        } else if (event.key === "Enter") {
            this.#pick();
        } else if (event.key === "Escape") {
            this.#tooltip.hide();
        }
    }

    #pick() {
        if (this.#tooltip.point !== null) {
            this.#actions.onPick?.(this.#tooltip.point.values);
        }
    }

    /**
     * The pointer's pixels within the plot, kept between the ends of the horizontal axis.
     * @param {PointerEvent} event
     */
    #placeOf(event) {
        const corner = this.root.getBoundingClientRect();
        const area = this.shown?.area ?? { left: 0, right: 0 };
        return { left: clamp(event.clientX - corner.left, area.left, area.right), top: event.clientY - corner.top };
    }
}

/**
 * The value at a pixel of a linear horizontal axis.
 * @param {ScreenPlot} plot
 * @param {number} left
 */
function valueAt({ area, extent }, left) {
    const fraction = (left - area.left) / (area.right - area.left);
    return extent.from + fraction * (extent.to - extent.from);
}
