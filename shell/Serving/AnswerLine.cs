using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using MediaMod.Workbench.Input;
using MediaMod.Workbench.Output;

namespace MediaMod.Shell.Serving;

/// <summary>
/// One line of the output of serve: an id, a command's JSON document, and what a terminal would show beside it. The rows
/// are written as they are computed, so the problems come last.
/// </summary>
internal sealed class AnswerLine
{
    /// <summary>An answer is no part of a web page, so quotes and angle brackets need no escapes of their own.</summary>
    private static readonly JsonWriterOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Utf8JsonWriter _json;
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private readonly List<string> _problems = [];
    private readonly SortedSet<string> _textFields = new(StringComparer.Ordinal);
    private ExitStatus _status = ExitStatus.Done;

    private AnswerLine(Utf8JsonWriter json) => _json = json;

    /// <summary>Writes the whole line, even if the work that fills it is refused or cancelled halfway.</summary>
    public static void Write(Stream output, string id, Action<AnswerLine> fill) =>
        JsonFormat.WriteObject(output, OneLine, json =>
        {
            json.WritePropertyName("id");
            json.WriteRawValue(id);
            var answer = new AnswerLine(json);
            answer.FillBy(fill);
            answer.WriteMessages();
        });

    public void Note(string message) => _notes.Add(message);

    public void Warn(string message) => _warnings.Add(message);

    /// <summary>Reports an error after which the command goes on.</summary>
    public void Fail(string message) => Fail(new Refusal(ExitStatus.CouldNotBeDone, message));

    public void AddCancelled(bool wasInTime) => _json.WriteBoolean("cancelled", wasInTime);

    public void AddScenario(Scenario scenario) => JsonFormat.WriteKeys(_json, scenario);

    public void AddReport(Report report)
    {
        Value[] WithTextsMarked(Value[] row)
        {
            for (var column = 0; column < row.Length; column++)
            {
                MarkIfAmbiguous(report.Columns[column], row[column]);
            }

            return row;
        }

        JsonFormat.WriteMembers(_json, report with { Rows = report.Rows.Select(WithTextsMarked) });
        foreach (var field in (report.Conclusion?.Value ?? report).Fields)
        {
            MarkIfAmbiguous(field.Name, field.Value);
        }
    }

    public void AddAttachments(Attachment[] attachments)
    {
        if (attachments.Length == 0)
        {
            return;
        }

        _json.WriteStartObject("attachments");
        try
        {
            Array.ForEach(attachments, AddAttachment);
        }
        finally
        {
            _json.WriteEndObject();
        }
    }

    private void AddAttachment(Attachment attachment)
    {
        using var buffer = new AttachmentBuffer(attachment.Name);
        attachment.Write(buffer).RefuseIfAny();
        var content = buffer.GetBuffer().AsSpan(0, (int)buffer.Length);
        _json.WriteStartObject(attachment.Name);
        if (Utf8.IsValid(content))
        {
            _json.WriteString("text", content);
        }
        else
        {
            _json.WriteBase64String("base64", content);
        }

        _json.WriteEndObject();
    }

    /// <summary>JSON has no infinity, so it is written as a text. A user's text with the same letters must stay a text.</summary>
    private void MarkIfAmbiguous(string name, in Value value)
    {
        if (value is { Kind: ValueKind.Text, Text: "inf" or "-inf" or "nan" })
        {
            _textFields.Add(name);
        }
    }

    private void FillBy(Action<AnswerLine> fill)
    {
        try
        {
            fill(this);
        }
        catch (Refusal refusal)
        {
            Fail(refusal);
        }
        catch (OperationCanceledException)
        {
            Fail(Refusal.Of(Cancelled.Problem));
        }

        var endedAmongRows = _json.CurrentDepth > 1;
        if (endedAmongRows)
        {
            _json.WriteEndArray();
        }
    }

    private void Fail(Refusal refusal)
    {
        _problems.AddRange(refusal.Messages);
        _status = refusal.Status;
    }

    private void WriteMessages()
    {
        JsonFormat.WriteTexts(_json, "text_fields", _textFields);
        JsonFormat.WriteTexts(_json, "notes", _notes);
        JsonFormat.WriteTexts(_json, "warnings", _warnings);
        JsonFormat.WriteTexts(_json, "problems", _problems);
        if (_status != ExitStatus.Done)
        {
            _json.WriteNumber("status", (int)_status);
        }
    }

    /// <summary>Refuses an attachment that grows too large to be held in memory.</summary>
    private sealed class AttachmentBuffer(string name) : MemoryStream
    {
        private const int MaxMegabytes = TraceFile.MaxMegabytes;

        public override void Write(byte[] buffer, int offset, int count)
        {
            if (Length + count > MaxMegabytes * InputFile.Megabyte)
            {
                throw new Refusal(
                    ExitStatus.CouldNotBeDone,
                    $"--{name} gives more than the {MaxMegabytes} MB that fit into an answer; write it from the command line"
                );
            }

            base.Write(buffer, offset, count);
        }
    }
}
