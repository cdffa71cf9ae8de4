/** @import { FigureAxis, ScreenPlot, TooltipSeries } from "../../types.d.ts" */
import { element } from "../common/dom.js";
import { clamp, formatNumber, formatPower } from "../common/numbers.js";

/**
 * A point of a plot: its place in pixels, and its value on each axis of its series.
 * @typedef {{ series: TooltipSeries, left: number, top: number, values: number[] }} PlotPoint
 */

/** Marks one point of a plot, and shows its values beside those of the other curves at that place. */
export class Tooltip {
    /** @type {PlotPoint | null} */
    point = null;

    /** @type {PlotPoint[]} */
    #points = [];

    #middle = { left: 0, top: 0 };
    #dot = element("div", { className: "dot", hidden: true });
    #box = element("div", { className: "tooltip", role: "status" });

    parts = [this.#dot, this.#box];

    /** @param {ScreenPlot | null} plot */
    setPlot(plot) {
        if (plot !== null) {
            const { left, top, right, bottom } = plot.area;
            this.#middle = { left: (left + right) / 2, top: (top + bottom) / 2 };
        }
        this.#points = (plot?.series ?? []).flatMap((series) =>
            series.points.map(([left, top, ...values]) => ({ series, left, top, values })),
        );
        this.hide();
    }

    hide() {
        this.point = null;
        this.#dot.hidden = true;
        this.#box.replaceChildren();
    }

    /**
     * Along a curve the pointer's height matters little, so that the tooltip follows it from left to right.
     * @param {number} left
     * @param {number} top
     */
    showNearest(left, top) {
        const weightOfHeight = 0.2;
        this.#showLeast(this.#points, (point) => Math.hypot(point.left - left, weightOfHeight * (point.top - top)));
    }

    /**
     * Moves to the nearest point in a direction. A step sideways stays on its curve.
     * @param {number} rightwards 1, 0 or −1.
     * @param {number} downwards 1, 0 or −1.
     */
    step(rightwards, downwards) {
        const from = this.point;
        if (from === null) {
            this.#show(this.#points.at(this.#points.length / 2));
            return;
        }

        const advance = (/** @type {PlotPoint} */ point) =>
            rightwards * (point.left - from.left) + downwards * (point.top - from.top);
        const sideways = (/** @type {PlotPoint} */ point) =>
            Math.abs(downwards * (point.left - from.left) + rightwards * (point.top - from.top));

        // The series of a map are only its kinds of problem, so a step may leave them.
        const staysOnCurve = rightwards !== 0 && from.series.axes.length === 2;
        const ahead = this.#points.filter(
            (point) => advance(point) > 0 && (!staysOnCurve || point.series === from.series),
        );
        const penaltyForSideways = staysOnCurve ? 0 : 1000;
        this.#showLeast(ahead, (point) => advance(point) + penaltyForSideways * sideways(point));
    }

    /**
     * @param {PlotPoint[]} candidates
     * @param {(point: PlotPoint) => number} cost
     */
    #showLeast(candidates, cost) {
        if (candidates.length > 0) {
            this.#show(candidates.reduce((best, point) => (cost(point) < cost(best) ? point : best)));
        }
    }

    /** @param {PlotPoint | undefined} point */
    #show(point) {
        if (point === undefined || point === this.point) {
            return;
        }
        this.point = point;
        this.#box.replaceChildren(...this.#linesOf(point).map((line) => element("div", {}, line)));
        this.#dot.hidden = false;
        this.#dot.style.translate = `${point.left}px ${point.top}px`;

        // The box opens towards the middle of the plot, where it has room.
        const gap = 14;
        const left = point.left + (point.left < this.#middle.left ? gap : -gap - this.#box.offsetWidth);
        const top = point.top + (point.top < this.#middle.top ? gap : -gap - this.#box.offsetHeight);
        this.#box.style.translate = `${left}px ${top}px`;
    }

    /** @param {PlotPoint} point */
    #linesOf(point) {
        const { axes, label, points } = point.series;
        const digitsOfX = digitsToResolve(point.values[0], points);
        const first = `${axes[0].title}: ${formatNumber(point.values[0], digitsOfX)}`;
        if (axes.length > 2) {
            const others = point.values
                .slice(1)
                .map((value, i) => `${axes[i + 1].title}: ${format(value, axes[i + 1])}`);
            return [first, ...others, label];
        }

        const level = this.#points.filter((other) => other.values[0] === point.values[0]);
        const nameOf = (/** @type {TooltipSeries} */ series) => series.label || series.axes[1].title;
        return [first, ...level.map(({ series, values }) => `${nameOf(series)}: ${format(values[1], series.axes[1])}`)];
    }
}

/**
 * @param {number} value
 * @param {FigureAxis} axis
 */
function format(value, axis) {
    return axis.scale === "exponents" ? formatPower(value) : formatNumber(value, 5);
}

/**
 * A short part of a long recording needs more digits for its times.
 * @param {number} x
 * @param {number[][]} points
 */
function digitsToResolve(x, points) {
    const [, , first] = points[0];
    const [, , last] = points[points.length - 1];
    const span = Math.abs(last - first) || Math.abs(x) || 1;
    return clamp(4 + Math.ceil(Math.log10(Math.abs(x) / span)), 4, 15);
}
