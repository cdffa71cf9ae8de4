using System.IO.Compression;

namespace MediaMod.Snapshots.Support;

/// <summary>Writes the least that makes a workbook.</summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Style 1 is a time of day, 2 a date with its time, and 3 a duration.</summary>
    private const string Styles = $"""
        <styleSheet xmlns="{Main}">
        <cellXfs><xf numFmtId="0"/><xf numFmtId="21"/><xf numFmtId="22"/><xf numFmtId="46"/></cellXfs>
        </styleSheet>
        """;

    public static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    public static string Number(double value, int style = 0) =>
        FormattableString.Invariant($"<c s=\"{style}\"><v>{value}</v></c>");

    public static string Row(params string[] cells) => $"<row>{string.Concat(cells)}</row>";

    public static void Write(string path, params (string Name, IEnumerable<string> Rows)[] sheets)
    {
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string part, params IEnumerable<string> pieces)
        {
            using var writer = new StreamWriter(archive.CreateEntry(part, CompressionLevel.Fastest).Open());
            pieces.ToList().ForEach(writer.Write);
        }

        var names = sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"s{i}\"/>");
        var targets = sheets.Select(
            (_, i) => $"<Relationship Id=\"s{i}\" Type=\"{Relations}/worksheet\" Target=\"sheet{i}.xml\"/>"
        );
        Add(
            "xl/workbook.xml",
            [$"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>", .. names, "</sheets></workbook>"]
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            [
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">",
                .. targets,
                "</Relationships>",
            ]
        );
        Add("xl/styles.xml", Styles);
        foreach (var (index, sheet) in sheets.Index())
        {
            Add(
                $"xl/sheet{index}.xml",
                [$"<worksheet xmlns=\"{Main}\"><sheetData>", .. sheet.Rows, "</sheetData></worksheet>"]
            );
        }
    }
}
