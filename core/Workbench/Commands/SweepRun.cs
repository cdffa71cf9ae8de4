using MediaMod.Core.Studies;
using MediaMod.Workbench.Output;
using MediaMod.Workbench.Plotting;
using MediaMod.Workbench.Reports;

namespace MediaMod.Workbench.Commands;

/// <summary>Evaluates a sweep in batches on the runner's threads, and yields its rows in order.</summary>
internal sealed class SweepRun(Sweep sweep, SweepRows rows, SweepSamples? samples, Runner runner)
{
    /// <summary>A batch of the closed form takes about a millisecond, and its text stays out of the large-object heap.</summary>
    private const int CellsPerBatch = 2500;

    private long _pointsWithProblems;

    public string[] Columns => rows.Columns;

    public IEnumerable<Value[]> Rows() =>
        InBatches(() => new List<Value[]>(), (list, row) => list.Add([.. row])).SelectMany(list => list);

    /// <summary>The threads also format the numbers, because that takes as long as computing them.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> RowsAsCsv() =>
        InBatches(() => new CsvFormat(Columns.Length), (csv, row) => csv.Add(row)).Select(csv => csv.Bytes);

    /// <summary>Complete once the rows have been read.</summary>
    public IEnumerable<string> Warnings()
    {
        if (_pointsWithProblems > 0)
        {
            yield return $"{_pointsWithProblems} of {sweep.Count} points are invalid or break a condition; the column 'problem' says why";
        }
    }

    /// <summary>Collects the rows of each batch in a buffer of its own.</summary>
    private IEnumerable<TBuffer> InBatches<TBuffer>(Func<TBuffer> newBuffer, Action<TBuffer, Value[]> addRow)
    {
        (TBuffer Buffer, int Problems, long End) Collect(Batch batch)
        {
            var buffer = newBuffer();
            var problems = Evaluate(batch, row => addRow(buffer, row));
            return (buffer, problems, batch.End);
        }

        var wholeBlocks = Math.Max(1, CellsPerBatch / Columns.Length / SweepBlock.Length);
        var size = sweep.IsQuick ? wholeBlocks * SweepBlock.Length : 1;
        var batches = new Batch(First: 0, sweep.Count).Split(size);
        using var progress = runner.Begin("sweeping");
        foreach (var (buffer, problems, end) in runner.Map(batches, Collect))
        {
            _pointsWithProblems += problems;
            progress.Show((double)end / sweep.Count);
            yield return buffer;
        }

        runner.ThrowIfCancelled();
    }

    /// <summary>Passes on each row in the same array, and returns how many points have a problem.</summary>
    private int Evaluate(Batch batch, Action<Value[]> addRow)
    {
        var row = new Value[Columns.Length];
        var problems = 0;
        for (var point = batch.First; point < batch.End; point++)
        {
            var result = sweep.Evaluate(point);
            samples?.Add(point, result);
            rows.Fill(row, point, result);
            problems += SweepRows.HasProblem(row) ? 1 : 0;
            addRow(row);
        }

        return problems;
    }
}
