using System.Text;

namespace SparesGrains.Cli.Tests.Manual;

/// <summary>What a command printed, on both its streams, in the order in which a terminal would show it.</summary>
internal sealed class Transcript
{
    private const string Skip = "...";

    private readonly List<(string Text, bool IsNotice)> lines = [];

    public TextWriter Writer(bool isNotice) => TextWriter.Synchronized(new Stream(this, isNotice));

    /// <summary>
    /// The first run of shown lines that was not printed, or null. Lines must follow each other as printed, but for empty lines
    /// and notices. A line of three dots skips any, and a line that ends in them stands for one that starts so.
    /// </summary>
    public string? Lacks(IEnumerable<string> shown)
    {
        var (at, run) = (0, new List<string>());
        foreach (var line in shown.Select(Plain).Where(line => line.Length > 0).Append(Skip))
        {
            if (line != Skip)
            {
                run.Add(line);
            }
            else if (
                Enumerable.Range(at, lines.Count - at + 1).Select(start => EndOf(run, start)).FirstOrDefault(end => end is not null) is
                { } end
            )
            {
                (at, run) = (end, []);
            }
            else
            {
                return string.Join('\n', run);
            }
        }

        return null;
    }

    public override string ToString() => string.Join('\n', lines.Select(line => line.Text));

    private static string Plain(string line) => string.Join(' ', line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static bool Matches(string shown, string printed) =>
        shown.EndsWith(Skip, StringComparison.Ordinal)
            ? printed.StartsWith(shown[..^Skip.Length].TrimEnd(), StringComparison.Ordinal)
            : printed == shown;

    private int? EndOf(List<string> run, int at)
    {
        foreach (var shown in run)
        {
            while (at < lines.Count && lines[at].IsNotice && !Matches(shown, Plain(lines[at].Text)))
            {
                at++;
            }

            if (at == lines.Count || !Matches(shown, Plain(lines[at++].Text)))
            {
                return null;
            }
        }

        return at;
    }

    private sealed class Stream(Transcript transcript, bool isNotice) : TextWriter
    {
        private readonly StringBuilder line = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            if (value != '\n')
            {
                line.Append(value);
                return;
            }

            lock (transcript.lines)
            {
                transcript.lines.AddRange(string.IsNullOrWhiteSpace(line.ToString()) ? [] : [(line.ToString().TrimEnd(), isNotice)]);
            }

            line.Clear();
        }
    }
}
