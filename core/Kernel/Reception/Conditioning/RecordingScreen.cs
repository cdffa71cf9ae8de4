using MediaMod.Core.Numerics;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>Leaves out a recording's outliers, but keeps coarsely sampled pulses, which look like outliers.</summary>
internal static class RecordingScreen
{
    /// <summary>Random bits step from 0 to 1 once in four symbols. More levels are taken to do so as often.</summary>
    private const int SymbolsPerFullEdge = 4;

    /// <summary>An outlier is at least this many times as high as a full pulse's edge.</summary>
    public const double MinOutlierHeight = 2; // Empirical; varying it changed nothing.

    /// <summary>The outliers are found in the normalised signal, so that its unit cannot decide a close case.</summary>
    public static ScreenedTrace Of(Trace recording, int symbols) =>
        ScreenedTrace.Of(recording, OutliersIn(NormalisedRecording.SignalOf(recording), symbols));

    private static IEnumerable<Outlier> OutliersIn(Trace recording, int symbols)
    {
        var suspects = ScreenedTrace.OutliersIn(recording);
        if (suspects.Length == 0)
        {
            return [];
        }

        // If suspects are as many as the edges, they may be the pulses, so the edges are measured with them left in.
        var fullEdges = symbols / SymbolsPerFullEdge;
        var withEdges = suspects.Length < fullEdges ? ScreenedTrace.Of(recording, suspects).Trace : recording;
        var edgeHeight = withEdges.StepSizes.OrderDescending().ElementAtOrDefault(fullEdges);
        return suspects.Where(suspect => suspect.Distance > MinOutlierHeight * edgeHeight);
    }
}
