/** @import { PathShape, PlotArea, Shape, TextShape } from "../../types.d.ts" */

const fontFamily = "Inter, system-ui, sans-serif";

/**
 * Paints a plot. The old picture stays until the new one's images are decoded, so nothing flickers.
 * @param {HTMLCanvasElement} canvas
 * @param {Shape[]} shapes
 * @param {{ width: number, height: number }} size
 */
export async function paint(canvas, shapes, { width, height }) {
    const images = await Promise.all(shapes.map((shape) => (shape.kind === "image" ? decodePng(shape.png) : null)));
    const context = canvas.getContext("2d");
    if (context === null) {
        throw new Error("this browser cannot draw on a canvas");
    }

    // Setting the size also clears the canvas.
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    canvas.style.width = `${width}px`;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.lineJoin = "round";
    context.imageSmoothingEnabled = false;

    for (const [index, shape] of shapes.entries()) {
        const image = images[index];
        if (shape.kind === "path") {
            paintPath(context, shape);
        } else if (shape.kind === "text") {
            paintText(context, shape);
        } else if (shape.kind === "clip") {
            clip(context, shape.area);
        } else if (image !== null) {
            context.drawImage(image, ...rectangleOf(shape.area));
            image.close();
        }
    }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {PathShape} shape
 */
function paintPath(context, { path, fill, stroke, thickness, dashes }) {
    const outline = new Path2D(path);
    if (fill !== null) {
        context.fillStyle = fill;
        context.fill(outline);
    }
    if (stroke !== null) {
        context.strokeStyle = stroke;
        context.lineWidth = thickness;
        context.setLineDash(dashes);
        context.stroke(outline);
    }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {TextShape} shape
 */
function paintText(context, { text, x, y, degrees, size, fill, align, baseline }) {
    context.font = `${size}px ${fontFamily}`;
    context.fillStyle = fill ?? "transparent";
    context.textAlign = align;
    context.textBaseline = baseline;
    context.save();
    context.translate(x, y);
    context.rotate((degrees * Math.PI) / 180);
    context.fillText(text, 0, 0);
    context.restore();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {PlotArea | null} area Null ends the clipping that the last area began.
 */
function clip(context, area) {
    if (area === null) {
        context.restore();
        return;
    }
    context.save();
    context.beginPath();
    context.rect(...rectangleOf(area));
    context.clip();
}

/**
 * @param {PlotArea} area
 * @returns {[number, number, number, number]}
 */
function rectangleOf({ left, top, right, bottom }) {
    return [left, top, right - left, bottom - top];
}

/** @param {string} base64 */
function decodePng(base64) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return createImageBitmap(new Blob([bytes], { type: "image/png" }));
}
