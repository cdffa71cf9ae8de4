using MediaMod.Core.Links;

namespace MediaMod.Shell.Output;

/// <summary>What a reader must know before trusting an evaluation.</summary>
internal static class LinkNotes
{
    /// <summary>For a report with all of the link's fields.</summary>
    public static List<string> Of(LinkReport link) =>
        link is PhysicalReport { BitRate: not null }
            ?
            [
                .. Doubts(link),
                "Thresholds and BER are those under interference; shares and counts are of a symbol sent alone.",
            ]
            : Doubts(link);

    public static List<string> Doubts(LinkReport link)
    {
        List<string> notes = [];
        if (link.Conditions.Any(condition => !condition.Holds))
        {
            notes.Add(
                $"The model is not true here: it fails {string.Join(", ", link.Conditions.Where(condition => !condition.Holds).Select(condition => condition.Name))}."
            );
        }

        if (link.Threshold is null)
        {
            notes.Add("The symbols look alike at RX, so there is no threshold.");
        }

        if (link is PaperReport { PlugFlowIsDoubtful: true })
        {
            notes.Add("Plug flow fits poorly here: try --set model=physical --set flow.profile=laminar");
        }

        return notes;
    }
}
