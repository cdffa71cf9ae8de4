import { element, rebuild, svgElement } from "../common/dom.js";
import { markStale } from "../common/stale.js";
import { revealGroupOf } from "../scenario/keyPanel.js";
import { present } from "../scenario/link.js";

// Sizes are in the units of the drawing's view box.
const width = 640;
const heightWithLoop = 168;
const heightWithoutLoop = 130;
const duct = { left: 28, right: 612, top: 58, bottom: 94 };
const middle = (duct.top + duct.bottom) / 2;
const firstZoneLeft = 92;
const inletMiddle = 54;
const lastZoneRight = 584;
const narrowestZone = 76;
const lampTop = 4;
const lampBottom = 38;
const dimensionLine = 106;
const returnLine = 150;

/** @typedef {{ left: number, right: number, key: string }} Zone A stretch of the duct, and the key of its length. */

/** The duct with EX, TX and RX, and its loop if it has one. A click on a part opens its keys. */
export class DuctDrawing {
    #svg = svgElement("svg", {
        role: "group",
        "aria-label": "The duct, not to scale",
    });

    root = element("section", { className: "card duct" }, this.#svg);

    render() {
        const { answer, result } = present.keys;
        const isValid = answer?.problems.length === 0;
        markStale(this.#svg, !isValid, result);
        rebuild(this.#svg, result?.id ?? null, () => {
            this.#svg.setAttribute("viewBox", `0 0 ${width} ${isLoop() ? heightWithLoop : heightWithoutLoop}`);
            return draw();
        });
    }
}

function isLoop() {
    return present.numberOf("loop.length") !== null;
}

function draw() {
    const [ex, tx, gap, rx] = layOutZones(["ex.length", "tx.length", "rx.gap", "rx.length"]);
    const injects = present.numberOf("tx.injection") !== null;
    const strength = present.textOf(injects ? "tx.injection" : "tx.power");
    return [
        ...(isLoop() ? loop() : []),
        svgElement("rect", {
            class: "liquid",
            x: duct.left,
            y: duct.top,
            width: duct.right - duct.left,
            height: duct.bottom - duct.top,
        }),
        !injects && part(ex, "ex", "EX", present.textOf("ex.power")),
        part(tx, injects ? "tx injector" : "tx", "TX", strength),
        part(rx, "rx", "RX", present.textOf("rx.power")),
        ...molecules(ex, gap, injects),
        svgElement("path", {
            class: "wall",
            d: `M${duct.left} ${duct.top}H${duct.right}M${duct.left} ${duct.bottom}H${duct.right}`,
        }),
        velocityProfile(),
        label(inletMiddle, duct.top - 22, present.textOf("flow.profile")),
        label(inletMiddle, duct.top - 8, present.textOf("flow.velocity")),
        ...(injects ? [tx, gap, rx] : [ex, tx, gap, rx]).flatMap(dimension),
    ];
}

/**
 * Lengths differ by orders of magnitude, so each zone has a least width, and shares the rest by its length.
 * @param {string[]} keys
 * @returns {Zone[]}
 */
function layOutZones(keys) {
    const lengths = keys.map((key) => present.numberOf(key) ?? 0);
    const total = lengths.reduce((sum, length) => sum + length) || 1;
    const spare = lastZoneRight - firstZoneLeft - keys.length * narrowestZone;
    let right = firstZoneLeft;
    return keys.map((key, index) => {
        const left = right;
        right += narrowestZone + (spare * lengths[index]) / total;
        return { left, right, key };
    });
}

/**
 * A lamp or an injector with its zone, as a button.
 * @param {Zone} zone
 * @param {string} kind
 * @param {string} name
 * @param {string} strength Its power density, or its flow.
 */
function part({ left, right, key }, kind, name, strength) {
    const centre = (left + right) / 2;
    const halfLamp = narrowestZone / 2 - 2;
    const isInjector = kind.includes("injector");
    const beam = isInjector
        ? `M${centre - 6} ${lampBottom}h12L${centre + 1} ${middle}h-2Z`
        : `M${centre - halfLamp + 8} ${lampBottom}H${centre + halfLamp - 8}L${right} ${duct.top}H${left}Z`;
    const group = svgElement(
        "g",
        { class: `part ${kind}`, role: "button", tabindex: 0, "aria-label": `${name} ${strength}: show its keys` },
        svgElement("path", { class: "beam", d: beam }),
        svgElement("rect", {
            class: "zone",
            x: left,
            y: duct.top,
            width: right - left,
            height: duct.bottom - duct.top,
        }),
        svgElement("rect", {
            class: "lamp",
            x: centre - halfLamp,
            y: lampTop,
            width: 2 * halfLamp,
            height: lampBottom - lampTop,
            rx: 5,
        }),
        svgElement("text", { class: "name", x: centre, y: lampTop + 15 }, `${name} `),
        svgElement("text", { class: "strength", x: centre, y: lampTop + 28 }, strength),
    );
    group.addEventListener("click", () => revealGroupOf(key));
    group.addEventListener("keydown", (event) => {
        if (event instanceof KeyboardEvent && ["Enter", " "].includes(event.key)) {
            event.preventDefault();
            revealGroupOf(key);
        }
    });
    return group;
}

/**
 * A sketch of molecules that enter mixed, are erased, and carry one pulse towards RX.
 * @param {Zone} ex
 * @param {Zone} gap
 * @param {boolean} injects
 */
function molecules(ex, gap, injects) {
    const count = 150;
    const goldenRatio = 0.618034;
    const pulseCentre = (gap.left + gap.right) / 2;
    const halfPulse = 24;
    const pulseBrightens = injects || present.textOf("tx.switches") === "on";
    const first = firstZoneLeft - 24;

    // A line of no length with round ends is a dot, so each state needs only one element.
    const dots = { bright: "", dark: "" };
    for (let index = 0; index < count; index++) {
        const x = first + ((duct.right - first - 4) * index) / count;
        const y = duct.top + 5 + (duct.bottom - duct.top - 10) * ((index * goldenRatio) % 1);
        const isInPulse = Math.abs(x - pulseCentre) < halfPulse;
        const isMixed = x < (ex.left + ex.right) / 2;
        const isBright = isMixed ? index % 2 === 0 : isInPulse === pulseBrightens;
        if (isInPulse || !injects) {
            dots[isBright ? "bright" : "dark"] += `M${x} ${y}h0`;
        }
    }
    return Object.entries(dots).map(([kind, d]) => svgElement("path", { class: `molecules ${kind}`, d }));
}

function velocityProfile() {
    /** @type {Record<string, number>} */
    const flatness = { uniform: 1000, turbulent: 6, laminar: 2 };
    const exponent = flatness[present.textOf("flow.profile")] ?? flatness.uniform;
    const longest = 26;
    const arrows = [-0.75, -0.375, 0, 0.375, 0.75].map((radius) => {
        const y = middle + (radius * (duct.bottom - duct.top)) / 2;
        const length = longest * (1 - Math.abs(radius) ** exponent);
        return `M${duct.left + 6} ${y}h${length}m-4 -2l4 2l-4 2`;
    });
    return svgElement("path", { class: "line", d: arrows.join("") });
}

/** @param {Zone} zone */
function dimension({ left, right, key }) {
    const ticks = `M${left} ${dimensionLine - 4}v8M${right} ${dimensionLine - 4}v8`;
    return [
        svgElement("path", { class: "line", d: `M${left} ${dimensionLine}H${right}${ticks}` }),
        label((left + right) / 2, dimensionLine + 15, present.textOf(key)),
    ];
}

function loop() {
    const bend = 20;
    const path = `M${duct.right} ${middle}h${bend}V${returnLine}H${duct.left - bend}V${middle}h${bend}`;
    const hasReservoir = (present.numberOf("loop.reservoir") ?? 0) > 0;
    const reservoir = [
        svgElement("rect", { class: "reservoir", x: 50, y: returnLine - 14, width: 130, height: 28, rx: 8 }),
        label(115, returnLine + 4, `reservoir, ${present.textOf("loop.reservoir")}`),
    ];
    return [
        svgElement("path", { class: "return", d: path }),
        svgElement("path", { class: "line", d: `M${width / 2} ${returnLine}h-24m4 -3l-4 3l4 3` }),
        label(width / 2 + 90, returnLine - 9, `loop, ${present.textOf("loop.length")}`),
        ...(hasReservoir ? reservoir : []),
    ];
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 */
function label(x, y, text) {
    return svgElement("text", { x, y }, text);
}
