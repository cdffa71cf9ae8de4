using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace MediaMod.Workbench.Output;

/// <summary>A report as JSON of format 1. The scenario comes before the rows, so that even a huge result can be read as a scenario.</summary>
internal static class JsonFormat
{
    private const int FlushAt = 1 << 16;

    private static JsonWriterOptions Indented =>
        new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };

    public static void Write(Report report, Stream stream) =>
        WriteObject(stream, Indented, json => WriteMembers(json, report));

    public static void WriteScenario(Scenario scenario, Stream stream) =>
        WriteObject(stream, Indented, json => WriteKeys(json, scenario));

    /// <summary>Writes an object, and ends its last line.</summary>
    public static void WriteObject(Stream stream, JsonWriterOptions options, Action<Utf8JsonWriter> members)
    {
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteMembers(Utf8JsonWriter json, Report report)
    {
        json.WritePropertyName("format");
        json.WriteRawValue(Report.FileFormat);
        json.WriteString("version", Report.Version);
        json.WriteString("command", report.Command);
        json.WriteStartObject("scenario");
        WriteKeys(json, report.Scenario);
        json.WriteEndObject();
        WriteRows(json, "conditions", ConditionRows.Columns, report.Conditions.Select(ConditionRows.Of));
        if (report.Conclusion is { } conclusion)
        {
            WriteRows(json, "rows", report.Columns, report.Rows, flushAt: 0);
            WriteResult(json, conclusion.Value);
            return;
        }

        WriteResult(json, report);
        if (report.Columns.Count > 0)
        {
            WriteRows(json, "rows", report.Columns, report.Rows);
        }
    }

    /// <summary>Writes an array of texts, unless there are none.</summary>
    public static void WriteTexts(Utf8JsonWriter json, string name, IReadOnlyCollection<string> texts)
    {
        if (texts.Count == 0)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>A flow rate or a concentration stays as it was given, beside the key that follows from it.</summary>
    public static void WriteKeys(Utf8JsonWriter json, Scenario given)
    {
        var resolved = given.Resolved();
        foreach (var parameter in Parameters.All)
        {
            var isAlternative = parameter.Replaces is not null;
            var value = parameter.Get(isAlternative ? given : resolved);
            if (!isAlternative || value.IsNumber)
            {
                Write(json, parameter.Key, Value.Of(parameter, value));
            }
        }
    }

    private static void WriteResult(Utf8JsonWriter json, Report report)
    {
        json.WriteStartObject("result");
        foreach (var field in report.Fields)
        {
            Write(json, field.Name, field.Value);
        }

        if (report.Notes.Count > 0)
        {
            Write(json, "notes", string.Join(' ', report.Notes));
        }

        WriteTexts(json, "warnings", report.Warnings);
        json.WriteEndObject();
    }

    private static void WriteRows(
        Utf8JsonWriter json,
        string name,
        IReadOnlyList<string> columns,
        IEnumerable<Value[]> rows,
        int flushAt = FlushAt
    )
    {
        json.WriteStartArray(name);
        foreach (var row in rows)
        {
            json.WriteStartObject();
            for (var column = 0; column < columns.Count; column++)
            {
                Write(json, columns[column], row[column]);
            }

            json.WriteEndObject();
            if (json.BytesPending > flushAt)
            {
                json.Flush();
            }
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, string name, Value value)
    {
        json.WritePropertyName(name);
        switch (value.Kind)
        {
            case ValueKind.None:
                json.WriteNullValue();
                break;
            case ValueKind.Text:
                json.WriteStringValue(value.Text);
                break;
            case ValueKind.Flag:
                json.WriteRawValue(value.Text);
                break;
            case ValueKind.Whole:
                json.WriteNumberValue(value.Whole);
                break;
            case ValueKind.Number or ValueKind.Rate or ValueKind.Probability when double.IsFinite(value.Number):
                json.WriteNumberValue(value.Number);
                break;
            default:
                json.WriteStringValue(NumberText.Exact(value.Number));
                break;
        }
    }
}
