using MediaMod.Core.Studies;
using MediaMod.Shell.Output;
using MediaMod.Shell.Plotting;
using MediaMod.Shell.Running;

namespace MediaMod.Shell.Commands;

internal sealed class FiguresCommand : Verb
{
    public FiguresCommand()
        : base("figures", "Compute the paper's Figs. 5 to 9, and check its claims.", "figures --output figures") =>
        Flag("--output", "FOLDER", "Gets an SVG and a CSV for each figure, and index.html. Default: figures.");

    protected override ExitStatus Run(Call call)
    {
        var folder = call.One("--output") ?? "figures";
        OutputFile.CreateFolder(folder);
        OutputFile In(string name) => new(Path.Join(folder, name));
        var page = In("index.html");

        Func<PaperFigure>[] makers =
        [
            PaperFigures.Switching,
            PaperFigures.Counts,
            PaperFigures.OverTxPower,
            PaperFigures.OverExPower,
            PaperFigures.OverVelocity,
        ];
        var figures = Progress.Of(call.Terminal, "computing", progress => Workers
                .InOrder(makers, make => make(), call.Threads, CancellationToken.None)
                .Select(
                    (figure, index) =>
                    {
                        progress((index + 1.0) / makers.Length);
                        return (Name: $"figure-{5 + index}", Figure: figure);
                    }
                )
                .ToList());
        foreach (var (name, (figure, _, _)) in figures)
        {
            In(name + ".svg").WritePlot(figure);
            In(name + ".csv")
                .Write(stream =>
                    CsvFormat.Write(
                        ["curve", figure.X.Name, figure.Y.Name],
                        figure.Curves.SelectMany(curve =>
                            curve.Points.Select(Value[] (point) => [curve.Label, point.X, point.Y])
                        ),
                        stream
                    )
                );
        }

        page.WriteText(text => text.Write(FiguresPage.Of(figures)));
        var claims = figures.SelectMany(entry => entry.Figure.Claims).ToArray();
        OutputFile.AsText(call.Terminal.Output, text =>
            text.Write(
                $"{claims.Count(claim => claim.Holds)} of the paper's {claims.Length} claims hold. Open {Terminal.Printable(Path.Join(folder, "index.html"))}\n"
            )
        );
        return ExitStatus.Done;
    }
}
