using LanguageExt;
using MediaMod.Core.Scenarios;
using MediaMod.Core.Transport;

namespace MediaMod.Core.Links;

/// <summary>A physical link up to its detector.</summary>
/// <param name="Sampled">The scenario, with a best sampling time replaced by the time found.</param>
/// <param name="Signal">The signal of each isolated symbol.</param>
/// <param name="Interference">The intersymbol interference, if the scenario has a modulation interval.</param>
internal sealed record SolvedLink(Scenario Sampled, Signal Signal, Option<Interference> Interference);
