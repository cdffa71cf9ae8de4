using System.Diagnostics;

namespace MediaMod.Shell.Running;

/// <summary>
/// A line that is drawn again after a carriage return. It uses no escape codes, so it works in every console, and no
/// way of ending the process can leave the cursor hidden.
/// </summary>
internal sealed class ProgressBar(TextWriter screen, string title) : IDisposable
{
    private const int Cells = 20;

    private static readonly TimeSpan BetweenDrawings = TimeSpan.FromSeconds(0.1);

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>A signal erases the bar from another thread.</summary>
    private readonly Lock _gate = new();

    private TimeSpan _nextDrawing;
    private int _width;

    /// <param name="done">The fraction of the work, from 0 to 1.</param>
    public void Show(double done)
    {
        lock (_gate)
        {
            var elapsed = _clock.Elapsed;
            if (elapsed >= _nextDrawing)
            {
                _nextDrawing = elapsed + BetweenDrawings;
                Draw(LineOf(Math.Clamp(done, 0, 1), elapsed));
            }
        }
    }

    /// <summary>Erases the bar for good.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _nextDrawing = TimeSpan.MaxValue;
            Draw("");
        }
    }

    private string LineOf(double done, TimeSpan elapsed)
    {
        var bar = new string('#', (int)(done * Cells)).PadRight(Cells, '-');
        return $"{title} [{bar}] {Progress.Describe(done, elapsed.TotalSeconds)}";
    }

    private void Draw(string line)
    {
        _width = Math.Max(_width, line.Length);
        screen.Write($"\r{line.PadRight(_width)}\r");
    }
}
