using MediaMod.Core.Reception;
using MediaMod.Workbench.Output;

namespace MediaMod.Workbench.Reports;

/// <summary>Collects what a <see cref="LiveReceiver"/> finds, for a report. It keeps no row, so the input may have any length.</summary>
internal abstract class ReceptionLog(double interval, int levels)
{
    /// <summary>The nominal time from one symbol to the next, in s.</summary>
    public double Interval => interval;

    public int Levels => levels;

    /// <summary>The columns of <see cref="LiveRow"/>.</summary>
    public virtual string[] LiveColumns => DecodeReport.Columns(levels);

    /// <summary>The files that are worth having before the input ends.</summary>
    public virtual Attachment[] Deliverables => [];

    public abstract void Add(ReceiverEvent found);

    /// <summary>The fields, notes, attachments and problems of all that was added.</summary>
    public abstract Report Conclude();

    /// <summary>The row that a live report prints for an event, if it prints one.</summary>
    public virtual Option<Value[]> LiveRow(ReceiverEvent found) =>
        found is SymbolReceived symbol
            ? DecodeReport.RowOf(
                new(symbol.Time, symbol.Decision, symbol.Confidence),
                symbol.LogLikelihoodRatios,
                interval
            )
            : Option<Value[]>.None;

    public string Describe(ReceiverWarning warning) =>
        $"at {DecodeReport.TimeOf(warning.Time, interval).Shown} s: {warning.Message}";
}
