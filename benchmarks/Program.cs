using MediaMod.Benchmarks;

const string Usage = """
    usage: particles PATH_TO_SMOLDYN
           sweep PYTHON_WITH_SCIPY [PATH_TO_ANOTHER_MEDIAMOD]
           decode PYTHON_WITH_SCIPY
           calibration CURVE.svg
           modem
           follow
           explore
           fit
           ducts
           injection
           loop [TRACES.csv]
           commands [PATH_TO_ANOTHER_MEDIAMOD]
           release INSTALLED_MEDIAMOD EARLIER_MEDIAMOD PYTHON_WITH_PANDAS [TRACES.csv]
    """;

Action? benchmark = args switch
{
    ["particles", var smoldyn] => () => Particles.Beside(smoldyn),
    ["sweep", var python] => () => Sweeps.Beside(python, Measured.ToolPath),
    ["sweep", var python, var tool] => () => Sweeps.Beside(python, tool),
    ["decode", var python] => () => Recordings.Beside(python),
    ["calibration", var plot] => () => Calibration.Measure(plot),
    ["modem"] => Modems.Measure,
    ["follow"] => Following.Measure,
    ["explore"] => () => Exploring.Measure().GetAwaiter().GetResult(),
    ["fit"] => StreamFits.Measure,
    ["ducts"] => Ducts.Measure,
    ["injection"] => Injections.BesideLight,
    ["loop"] => Loops.Measure,
    ["loop", var traces] => () => Loops.MeasureWithFit(traces),
    ["commands"] => Commands.Measure,
    ["commands", var other] => () => Commands.Beside(other),
    ["release", var tool, var earlier, var python] => () => new Releases(tool, earlier).Measure(python, traces: null),
    ["release", var tool, var earlier, var python, var traces] => () =>
        new Releases(tool, earlier).Measure(python, traces),
    _ => null,
};
if (benchmark is null)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

benchmark();
return 0;
