using System.CommandLine;

namespace MediaMod.Shell.Commands;

/// <summary>A command. It declares its flags, and when it runs it reads, calls the core and writes.</summary>
internal abstract class Verb(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = example;

    public ExitStatus Run(ParseResult parsed, Terminal terminal) => Run(new Call(this, parsed, terminal));

    protected abstract ExitStatus Run(Call call);

    protected void Flag(string name, string value, string description, bool repeatable = false) =>
        Options.Add(
            new Option<string[]>(name)
            {
                HelpName = value,
                Description = description + (repeatable ? " Repeatable." : ""),
            }
        );

    protected void TakesScenario()
    {
        Arguments.Add(
            new Argument<string[]>(Call.Files)
            {
                HelpName = "SCENARIO",
                Arity = ArgumentArity.ZeroOrMore,
                Description = "A TOML or JSON scenario, or a JSON result. Default: the paper's Table I.",
            }
        );
        Flag("--set", "KEY=VALUE", "Change a key; 'mediamod init' lists them.", repeatable: true);
        Options.Add(
            new Option<bool>("--allow-violations")
            {
                Description = "Go on where a condition of the model fails.",
                Arity = ArgumentArity.Zero,
            }
        );
    }

    protected void UsesThreads() => Flag("--threads", "COUNT", "Default: all cores. The result does not depend on it.");

    protected void Plots(string what) => Flag("--plot", "FILE.svg", $"Also draw {what}.");

    protected void WritesReport()
    {
        Flag("--format", "table|json|csv", "Default: table, or what the ending of --output says.");
        Flag("--output", "FILE", "Write to a file, which appears whole or not at all.");
    }
}
