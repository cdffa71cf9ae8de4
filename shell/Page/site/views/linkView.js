import { element } from "../common/dom.js";
import { Footer } from "../results/footer.js";
import { PlotCard } from "../results/plotCard.js";
import { pinned, present } from "../scenario/link.js";
import { BerCard } from "./berCard.js";
import { DuctDrawing } from "./ductDrawing.js";

/** One link: its drawing, its BER, its pulse response and its count distributions. */
export class LinkView {
    #duct = new DuctDrawing();
    #ber = new BerCard();
    #response = new PlotCard();
    #counts = new PlotCard();
    #footer = new Footer();

    root = element(
        "div",
        { className: "view link-view" },
        this.#duct.root,
        this.#ber.root,
        this.#response.root,
        this.#counts.root,
        this.#footer.root,
    );

    render() {
        for (const link of [present, pinned]) {
            link.response.want(link.command("response", ["--plot", "response.svg"]));
        }

        this.#duct.render();
        this.#ber.render();
        this.#response.render({
            title: "Pulse response",
            fileStem: "response",
            job: present.response,
            pinnedJob: pinned.response,
        });
        this.#counts.render({
            title: "Count distributions",
            fileStem: "counts",
            job: present.evaluation,
            pinnedJob: pinned.evaluation,
        });

        const jobs = [present.evaluation, present.response];
        this.#footer.render(
            jobs,
            jobs.map((job) => job.command),
            [...this.#counts.notesOnPinned, ...this.#response.notesOnPinned],
        );
    }
}
