using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Studies;

namespace MediaMod.Core.Reception;

/// <summary>Waits for the pilot of a transmission of raw symbols.</summary>
internal sealed record SearchingPilot(Frame Frame) : Searching(Frame, From: double.NegativeInfinity)
{
    /// <summary>A clean signal is acquired this many symbols after its pilot. Any other waits as long as in a whole file.</summary>
    private const int SymbolsAfterPilot = 40;

    protected override int SymbolsToAcquire => Min(Frame.Pilot.Count + SymbolsAfterPilot, MostSymbols);

    private int MostSymbols => Min(Frame.Symbols, WindowSchedule.AcquisitionSymbols);

    protected override Either<Seq<Problem>, PhaseStep> Attempt(Trace recording, PendingCandidate candidate)
    {
        // An input that has ended may hold fewer symbols than were waited for.
        var recorded = (int)((recording.Times[^1] - candidate.Start) / Frame.Interval);
        var acquired = LiveEnsemble.Acquire(recording, Frame, Min(candidate.Symbols, recorded));
        if (candidate.Symbols < MostSymbols && !acquired.Exists(ensemble => ensemble.WasSure))
        {
            return new PhaseStep(this with { Candidates = [candidate with { Symbols = MostSymbols }, .. Candidates] });
        }

        return acquired.Map(ensemble => new ReadingSymbols(ensemble, Frame).Report());
    }
}
