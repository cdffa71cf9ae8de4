import { attempt } from "../common/alert.js";
import { button, element, fileButton, required, showOptions } from "../common/dom.js";
import { areEqual, change, state } from "../common/state.js";
import { catalogue } from "../server/api.js";
import { saveFileOf } from "../server/downloads.js";
import { present } from "./link.js";
import { openLink, openScenarioFile, setFlags } from "./settings.js";

const links = element("select", { id: "start" });
links.onchange = () => {
    const { name, command } = catalogue.links[Number(links.value)];
    attempt(() => openLink(name, command));
};

const open = fileButton("Open…", (file) => attempt(() => openScenarioFile(file)), {
    title: "Open a scenario, or a JSON result",
});
const save = button("Save scenario", () => saveFileOf(present.keys.heldId, "toml", "link.toml"));
const pin = button("", () => change(() => (state.pinned = state.pinned === null ? { ...state.settings } : null)), {
    title: "A pinned link stays in the plots, for comparison",
});
const swap = button("Swap", () => change(swapWithPinned), { title: "Exchange the present link and the pinned one" });

required("#toolbar").append(element("label", { htmlFor: links.id }, "Start from"), links, open, save, pin, swap);

export function renderToolbar() {
    const origin = state.origin ?? { name: "", settings: {} };
    const isChanged = !areEqual(setFlags(state.settings), setFlags(origin.settings));
    const options = catalogue.links.map(({ name }, index) => ({ value: String(index), text: name }));
    const unchanged = isChanged ? undefined : options.find(({ text }) => text === origin.name);
    const other = { value: "", text: isChanged ? `${origin.name}, changed` : origin.name };
    showOptions(links, unchanged ? options : [other, ...options], (unchanged ?? other).value);

    save.ariaBusy = String(!present.keys.isCurrent);
    save.disabled = present.keys.answer?.problems.length !== 0;
    pin.textContent = state.pinned === null ? "Pin this link" : "Unpin";
    swap.hidden = state.pinned === null;
}

function swapWithPinned() {
    if (state.pinned !== null) {
        [state.settings, state.pinned] = [state.pinned, state.settings];
    }
}
