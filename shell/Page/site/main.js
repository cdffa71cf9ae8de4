import { attempt } from "./common/alert.js";
import { button, required } from "./common/dom.js";
import { change, renderWith, state } from "./common/state.js";
import { openRecording } from "./lab/recordingForm.js";
import { renderKeys } from "./scenario/keyPanel.js";
import { pinned, present } from "./scenario/link.js";
import { openLink, openScenarioFile } from "./scenario/settings.js";
import { renderToolbar } from "./scenario/toolbar.js";
import { catalogue } from "./server/api.js";
import { LabView } from "./views/labView.js";
import { LinkView } from "./views/linkView.js";
import { StudyView } from "./views/studyView.js";

const lab = new LabView();
const views = Object.entries({ Link: new LinkView(), Study: new StudyView(), Lab: lab }).map(([name, view]) => ({
    name,
    view,
    tab: button(name, () => change(() => (state.view = name))),
}));

/** Brings the page in line with the state, and starts the jobs whose results it lacks. */
function render() {
    present.follow(state.settings);
    pinned.follow(state.pinned);
    lab.followJobs();
    renderToolbar();
    renderKeys();
    for (const { name, view, tab } of views) {
        view.root.hidden = name !== state.view;
        tab.ariaCurrent = name === state.view ? "page" : null;
    }
    document.body.classList.toggle("is-decoding", state.view === "Lab" && state.lab.task === "decode");
    views.find(({ name }) => name === state.view)?.view.render();
}

function acceptDroppedFiles() {
    const highlight = (/** @type {boolean} */ isOn) => document.body.classList.toggle("is-drop-target", isOn);
    document.ondragover = (event) => {
        if (event.dataTransfer?.types.includes("Files")) {
            event.preventDefault();
            highlight(true);
        }
    };
    document.ondragleave = () => highlight(false);
    document.ondrop = (event) => {
        const files = [...(event.dataTransfer?.files ?? [])];
        highlight(false);
        if (files.length > 0) {
            event.preventDefault();
            attempt(() => openFiles(files));
        }
    };
}

/** @param {File[]} files */
async function openFiles(files) {
    const isScenario = (/** @type {File} */ file) => /\.(toml|json)$/i.test(file.name);
    const scenarios = files.filter(isScenario);
    const recordings = files.filter((file) => !isScenario(file));
    if (scenarios.length > 1 || recordings.length > 1) {
        throw new Error("drop at most one scenario and one recording at a time");
    }
    await Promise.all([...scenarios.map(openScenarioFile), ...recordings.map(openRecording)]);
}

required("#views").append(...views.map(({ tab }) => tab));
required("main").append(...views.map(({ view }) => view.root));
acceptDroppedFiles();

if (state.origin === null) {
    const [{ name, command }] = catalogue.links;
    state.lab.allowsViolations = catalogue.allowsViolations;
    await attempt(() => openLink(name, command));
}
renderWith(render);
render();
