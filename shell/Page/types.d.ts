// The data that the server sends and takes. The C# records of the same names document each member.

export interface Command {
    name: string;
    arguments: string[];
    files: Record<string, string>;
}

export interface Upload {
    name: string;
    id: string;
}

export interface DisplayUnit {
    name: string;
    size: number;
}

export interface KeyScale {
    minimum: number;
    maximum: number;
    typical: number;
    isWhole: boolean;
    units: DisplayUnit[];
}

export interface KeyDescription {
    key: string;
    group: string;
    description: string;
    help: string;
    words: string[];
    scale: KeyScale | null;
    prominence: "ordinary" | "main" | "mainIfSet";
    isPhysicalOnly: boolean;
    replaces: string | null;
}

export interface Catalogue {
    keys: KeyDescription[];
    links: { name: string; command: Command }[];
    exampleRecording: Upload;
    allowsViolations: boolean;
    maxUploadMegabytes: number;
}

export interface Cell {
    text: string | null;
    number: number | null;
}

export interface AnswerField {
    section: string;
    name: string;
    label: string;
    value: Cell;
    unit: string;
}

export interface Violation {
    name: string;
    margin: string;
    message: string;
    keys: string[];
    remedies: { key: string; value: number; raises: boolean }[];
}

export interface Answer {
    fields: AnswerField[];
    columns: string[];
    rows: Cell[][];
    rowCount: number;
    notes: string[];
    warnings: string[];
    violations: Violation[];
    problems: { message: string; key: string | null }[];
    hasChart: boolean;
    files: string[];
}

export interface JobStatus {
    id: string;
    activity: string | null;
    done: number;
    answer: Answer | null;
}

export interface Extent {
    from: number;
    to: number;
}

export interface Mark {
    label: string;
    x: number;
    y: number | null;
}

export interface NewPlot {
    width: number;
    height: number;
    marks: Mark[];
    zoom: Extent | null;
    pinnedJob: string | null;
}

export interface FigureAxis {
    name: string;
    title: string;
    scale: "linear" | "logarithmic" | "exponents";
}

export interface TooltipSeries {
    label: string;
    axes: FigureAxis[];
    points: number[][];
}

export interface PlotArea {
    left: number;
    top: number;
    right: number;
    bottom: number;
}

export interface PathShape {
    kind: "path";
    path: string;
    fill: string | null;
    stroke: string | null;
    thickness: number;
    dashes: number[];
}

export interface TextShape {
    kind: "text";
    text: string;
    x: number;
    y: number;
    degrees: number;
    size: number;
    fill: string | null;
    align: CanvasTextAlign;
    baseline: CanvasTextBaseline;
}

/** An image's PNG file comes in base 64. */
export type Shape =
    PathShape | TextShape | { kind: "image"; png: string; area: PlotArea } | { kind: "clip"; area: PlotArea | null };

export interface ScreenPlot {
    shapes: Shape[];
    area: PlotArea;
    extent: Extent;
    series: TooltipSeries[];
    showsPinned: boolean;
}

// What the page remembers across a reload.

/** The value of each key that is set, as --set takes it. */
export type Settings = Record<string, string>;

/** A key with the two ends of a range, as text with units. */
export interface KeyRange {
    key: string;
    from: string;
    to: string;
}

export interface StudyAxis extends KeyRange {
    count: string;
    isLogarithmic: boolean;
}

/** A part of a recording, and the whole to which zooming out returns. */
export interface Zoom {
    shown: Extent;
    whole: Extent;
}

/** The command that a task's button started last, and the one that showed the recording then. */
export interface StartedTask {
    command: Command | null;
    reading: Command | null;
}

export interface LabState {
    recording: Upload | null;
    /** The value of each flag of the forms, by its name. */
    flags: Record<string, string>;
    /** The files that were chosen for flags, by the flag's name. */
    flagFiles: Record<string, Upload>;
    task: "fit" | "decode";
    adjusted: KeyRange[];
    allowsViolations: boolean;
    started: { fit: StartedTask | null; decode: StartedTask | null };
    zoom: Zoom | null;
}

export interface State {
    view: string;
    /** The link as it was opened. It is null until the first one has been. */
    origin: { name: string; settings: Settings } | null;
    settings: Settings;
    pinned: Settings | null;
    openGroups: string[];
    /** It is empty until the study has chosen a first key. */
    axes: StudyAxis[];
    lab: LabState;
}
