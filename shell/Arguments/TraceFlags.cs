using MediaMod.Core.Studies;
using MediaMod.Workbench.Input;

namespace MediaMod.Shell.Arguments;

/// <summary>How a file of time and signal is read, for every command that reads one.</summary>
internal sealed class TraceFlags(Verb verb)
{
    private readonly Flag<string> _sheet = verb.Take(
        Flags.Text("--sheet", "NAME", "A workbook's sheet, where several hold a trace.")
    );
    private readonly Flag<long?> _run = verb.Take(
        Flags.Whole("--run", "NUMBER", "One run, from 1, of a log whose clock restarts.", 1, Trace.MaxSamples)
    );
    private readonly Flag<string> _timeColumn = verb.Take(
        Flags.Text("--time-column", "NAME", "A name or number, where the header leaves it open.")
    );
    private readonly Flag<string> _signalColumn = verb.Take(Flags.Text("--signal-column", "NAME", "Likewise."));
    private readonly Flag<Unit> _timeUnit = verb.Take(
        new Flag<Unit>(
            "--time-unit",
            "UNIT",
            "Of the time column. Default: what its header says, or s.",
            TimeUnits.Read
        )
    );
    private readonly Flag<double?> _samplePeriod = verb.Take(
        Flags.Duration("--sample-period", "For a file with no times, or with frame numbers.")
    );

    public TraceOptions Options(ParsedCommand call) =>
        new()
        {
            Sheet = call.Get(_sheet),
            Run = (int?)call.Get(_run),
            TimeColumn = call.Get(_timeColumn),
            SignalColumn = call.Get(_signalColumn),
            TimeUnit = call.Get(_timeUnit),
            SamplePeriod = call.Get(_samplePeriod),
        };
}
