using MediaMod.Shell.Arguments;
using MediaMod.Shell.Files;
using MediaMod.Workbench.Commands;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Commands;

internal static class FiguresCommand
{
    public static Verb Create()
    {
        var verb = new Verb(
            "figures",
            "Compute the paper's Figs. 5 to 9, and check its claims.",
            "figures --output figures"
        );
        var folder = verb.Take(
            Flags.Text("--output", "FOLDER", "Gets an SVG and a CSV for each figure, and index.html. Default: figures.")
        );
        var byteOrderMark = verb.Take(Flags.ByteOrderMark());
        return verb.Requests(_ => new FiguresRequest())
            .Runs(call => Answer(call, call.Get(folder) ?? "figures", call.Has(byteOrderMark)));
    }

    private static void Answer(Call call, string folder, bool wantsMark)
    {
        var page = Path.Join(folder, FiguresRequest.IndexPage);
        OutputFile.CreateFolder(folder);
        OutputFile.EnsureWritable(page);

        var report = call.Run(new FiguresRequest());
        foreach (var attachment in report.Attachments)
        {
            var file = new OutputFile(Path.Join(folder, attachment.Name), call.Terminal);
            var isCsv = Path.GetExtension(attachment.Name) == ".csv";
            var destination = new Destination(call, Format.Csv, file) { HasByteOrderMark = wantsMark && isCsv };
            destination.Write(stream => attachment.Write(stream).RefuseIfAny());
        }

        PlainText.Write($"{report.Notes[0]} Open {PlainText.Printable(page)}\n", call.Terminal.Output);
    }
}
