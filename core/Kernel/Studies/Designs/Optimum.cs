using LanguageExt;
using MediaMod.Core.Links;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Statistics;

namespace MediaMod.Core.Studies;

/// <summary>What limits the value of a key.</summary>
internal enum Stop
{
    /// <summary>The BER is no lower on either side.</summary>
    Optimum,

    /// <summary>Just beyond the value, the BER misses the target.</summary>
    Target,

    /// <summary>The value is one of the bounds.</summary>
    Range,

    /// <summary>Just beyond the value, a condition fails or the scenario has another problem.</summary>
    Problem,
}

/// <summary>One key of a design, with the problems just beyond its value if there are any.</summary>
internal sealed record ChosenKey(Parameter Key, double Value, Stop Stop, ImmutableArray<Problem> Beyond);

/// <summary>The result of a design. If the BER is counted, it includes the errors.</summary>
internal sealed record Optimum(
    Scenario Scenario,
    LinkReport Report,
    ImmutableArray<ChosenKey> Keys,
    Option<ErrorCount> Counted
);
